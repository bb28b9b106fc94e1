import { Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { Decimal } from "../../numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Context } from "../context.js";
import {
  AllocationType,
  EssentialPlayerType,
  Period,
  periodOf,
  playersOf,
  PlayerType,
} from "./types.js";

@Resolver(() => EssentialPlayerType)
export class EssentialPlayerResolver {
  @FieldResolver(() => PlayerType, { description: "Who is essential." })
  player(@Root() { game, essential }: EssentialPlayerType): PlayerType {
    return { game, player: essential.player };
  }

  @FieldResolver(() => [Period], {
    description:
      "When the others have demand, and would pay a higher unit price without this player. With scarcity: whenever the price would differ.",
  })
  periods(@Root() { game, essential }: EssentialPlayerType): Period[] {
    return essential.periods.map((t) => periodOf(game, t));
  }

  @FieldResolver(() => [PlayerType], {
    description: "The others whose Owen amount would rise without this player.",
  })
  beneficiaries(@Root() { game, essential }: EssentialPlayerType): PlayerType[] {
    return playersOf(game, essential.beneficiaries());
  }

  @FieldResolver(() => DecimalScalar, { description: "What the others save through this player." })
  savingsForOthers(@Root() { essential }: EssentialPlayerType): Decimal {
    return essential.savingsForOthers();
  }

  @FieldResolver(() => AllocationType, {
    description:
      "The stable split in which this player receives all of those savings. With scarcity, it receives as much as is stable, for up to 20 players.",
  })
  async bestAllocation(
    @Root() { game, essential }: EssentialPlayerType,
    @Ctx() { solver }: Context,
  ): Promise<AllocationType> {
    return { game, allocation: await solver.bestAllocation(game, essential) };
  }
}
