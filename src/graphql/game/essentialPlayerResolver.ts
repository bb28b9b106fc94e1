import { FieldResolver, Resolver, Root } from "type-graphql";
import type { EssentialPlayer } from "../../game/essentialPlayers.js";
import type { Game } from "../../game/game.js";
import type { Decimal } from "../../numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
import {
  type AllocationRoot,
  AllocationType,
  EssentialPlayerType,
  Period,
  periodOf,
  type PlayerRoot,
  playersOf,
  PlayerType,
} from "./types.js";

export interface EssentialPlayerRoot {
  readonly game: Game;
  readonly essential: EssentialPlayer;
}

@Resolver(() => EssentialPlayerType)
export class EssentialPlayerResolver {
  @FieldResolver(() => PlayerType, { description: "Who is essential." })
  player(@Root() { game, essential }: EssentialPlayerRoot): PlayerRoot {
    return { game, player: essential.player };
  }

  @FieldResolver(() => [Period], {
    description:
      "When the others have demand, and would pay a higher unit price without this player.",
  })
  periods(@Root() { game, essential }: EssentialPlayerRoot): Period[] {
    return essential.periods.map((t) => periodOf(game, t));
  }

  @FieldResolver(() => [PlayerType], { description: "The others with demand in those periods." })
  beneficiaries(@Root() { game, essential }: EssentialPlayerRoot): PlayerRoot[] {
    return playersOf(game, essential.beneficiaries());
  }

  @FieldResolver(() => DecimalScalar, { description: "What the others save through this player." })
  savingsForOthers(@Root() { essential }: EssentialPlayerRoot): Decimal {
    return essential.savingsForOthers();
  }

  @FieldResolver(() => AllocationType, {
    description: "The stable split in which this player receives all of those savings.",
  })
  bestAllocation(@Root() { game, essential }: EssentialPlayerRoot): AllocationRoot {
    return { game, allocation: essential.bestAllocation() };
  }
}
