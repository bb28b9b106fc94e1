import { FieldResolver, Resolver, Root } from "type-graphql";
import type { Decimal } from "../../numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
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
      "When the others have demand, and would pay a higher unit price without this player.",
  })
  periods(@Root() { game, essential }: EssentialPlayerType): Period[] {
    return essential.periods.map((t) => periodOf(game, t));
  }

  @FieldResolver(() => [PlayerType], { description: "The others with demand in those periods." })
  beneficiaries(@Root() { game, essential }: EssentialPlayerType): PlayerType[] {
    return playersOf(game, essential.beneficiaries());
  }

  @FieldResolver(() => DecimalScalar, { description: "What the others save through this player." })
  savingsForOthers(@Root() { essential }: EssentialPlayerType): Decimal {
    return essential.savingsForOthers();
  }

  @FieldResolver(() => AllocationType, {
    description: "The stable split in which this player receives all of those savings.",
  })
  bestAllocation(@Root() { game, essential }: EssentialPlayerType): AllocationType {
    return { game, allocation: essential.bestAllocation() };
  }
}
