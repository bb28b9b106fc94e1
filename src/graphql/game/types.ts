// The types that refer to each other, and what each resolves to. Their computed fields are in the resolvers.
import { Field, Int, ObjectType } from "type-graphql";
import type { VersionedGame } from "../../compute/solver.js";
import type { Allocation } from "../../game/allocation.js";
import type { Coalition } from "../../game/coalition.js";
import type { Game } from "../../game/game.js";
import { connectionOf } from "../common/connections.js";
import { BigIntScalar } from "../common/scalars.js";

export interface GameRoot extends VersionedGame {
  readonly warnings?: readonly string[];
}

export interface PlayerRoot {
  readonly game: Game;
  readonly player: number;
}

export interface CoalitionRoot {
  readonly game: Game;
  readonly coalition: Coalition;
}

export interface AllocationRoot {
  readonly game: Game;
  readonly allocation: Allocation;
}

@ObjectType("Game", {
  description:
    "What firms (the players) pay alone and in groups, when a group pools its demand and uses its cheapest " +
    "member's costs. Nothing is computed until a field asks for it.",
})
export class GameType {}

@ObjectType("Player", { description: "A firm. Each list has one value per period." })
export class PlayerType {}

@ObjectType("Coalition", {
  description: "A group of players who pool their demand and share their cheapest costs.",
})
export class CoalitionType {}

@ObjectType("Allocation", { description: "A split of a coalition's cost among its members." })
export class AllocationType {}

@ObjectType("Share", { description: "One player's part of a split." })
export class ShareType {}

@ObjectType("EssentialPlayer", { description: "A player without whom the others would pay more." })
export class EssentialPlayerType {}

@ObjectType("Core", {
  description:
    "The stable splits of the total: those in which no group pays more than it would on its own.",
})
export class CoreType {}

@ObjectType({ description: "One step of the planning horizon, such as a month." })
export class Period {
  @Field(() => Int, { description: "Counts from 1." })
  number!: number;

  @Field(() => String, { description: "As it was given, such as May." })
  label!: string;
}

export const CoalitionConnection = connectionOf("Coalition", CoalitionType, BigIntScalar);
export const AllocationConnection = connectionOf("Allocation", AllocationType, BigIntScalar);

export function periodOf(game: Game, t: number): Period {
  return { number: t + 1, label: game.situation.periods[t] };
}

export function playersOf(game: Game, players: readonly number[]): PlayerRoot[] {
  return players.map((player) => ({ game, player }));
}

export function coalitionOf(game: Game, members: readonly number[]): CoalitionRoot {
  return { game, coalition: game.coalition(members) };
}
