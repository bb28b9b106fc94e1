// Types that refer to each other. A class is the value that its resolver gets as `@Root`, and the
// type's GraphQL fields are in that resolver.
import { Field, Int, ObjectType } from "type-graphql";
import type { Allocation } from "../../game/allocation.js";
import type { Coalition } from "../../game/coalition.js";
import type { EssentialPlayer } from "../../game/essentialPlayer.js";
import type { Game } from "../../game/game.js";
import { connectionOf } from "../common/connections.js";
import { BigIntScalar } from "../common/scalars.js";

@ObjectType("Game", {
  description:
    "What firms (the players) pay alone and in groups, when a group pools its demand and may use all that its " +
    "members have, the cheapest first. Nothing is computed until a field asks for it.",
})
export class GameType {
  game!: Game;
  warnings?: readonly string[];
}

@ObjectType("Player", { description: "A firm. Each list has one value per period." })
export class PlayerType {
  game!: Game;
  player!: number;
}

@ObjectType("Coalition", {
  description: "A group of players who pool their demand and may use all that each of them has.",
})
export class CoalitionType {
  game!: Game;
  coalition!: Coalition;
}

@ObjectType("Allocation", { description: "A split of a coalition's cost among its members." })
export class AllocationType {
  game!: Game;
  allocation!: Allocation;
}

@ObjectType("EssentialPlayer", { description: "A player without whom the others would pay more." })
export class EssentialPlayerType {
  game!: Game;
  essential!: EssentialPlayer;
}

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

export function playersOf(game: Game, players: readonly number[]): PlayerType[] {
  return players.map((player) => ({ game, player }));
}

export function coalitionOf(game: Game, members: readonly number[]): CoalitionType {
  return { game, coalition: game.coalition(members) };
}
