import { FieldResolver, Resolver, Root } from "type-graphql";
import type { Allocation } from "../../game/allocation.js";
import type { EssentialPlayer } from "../../game/essentialPlayers.js";
import type { Decimal } from "../../game/numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
import {
  AllocationType,
  EssentialPlayerType,
  Period,
  periodOf,
  type PlayerRoot,
  playersOf,
  PlayerType,
} from "./types.js";

@Resolver(() => EssentialPlayerType)
export class EssentialPlayerResolver {
  @FieldResolver(() => PlayerType, { description: "Who is essential." })
  player(@Root() { game, player }: EssentialPlayer): PlayerRoot {
    return { game, player };
  }

  @FieldResolver(() => [Period], {
    description:
      "When the others have demand, and would pay a higher unit price without this player.",
  })
  periods(@Root() { game, periods }: EssentialPlayer): Period[] {
    return periods.map((t) => periodOf(game, t));
  }

  @FieldResolver(() => [PlayerType], { description: "The others with demand in those periods." })
  beneficiaries(@Root() essential: EssentialPlayer): PlayerRoot[] {
    return playersOf(essential.game, essential.beneficiaries());
  }

  @FieldResolver(() => DecimalScalar, { description: "What the others save through this player." })
  savingsForOthers(@Root() essential: EssentialPlayer): Decimal {
    return essential.savingsForOthers();
  }

  @FieldResolver(() => AllocationType, {
    description: "The stable split in which this player receives all of those savings.",
  })
  bestAllocation(@Root() essential: EssentialPlayer): Allocation {
    return essential.bestAllocation();
  }
}
