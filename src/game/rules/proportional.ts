import type { Allocation } from "../allocation.js";
import type { Game } from "../game.js";
import { roundedAllocation } from "../roundedAllocation.js";

/** The standalone costs, all shrunk by one factor until they add up to the joint cost. */
export function proportionalAllocation(game: Game): Allocation {
  const { members, cost, standaloneCost } = game.grandCoalition;
  return roundedAllocation(game, {
    numerators: members.map((player) => game.standaloneCost(player).units * cost().units),
    denominator: standaloneCost().units || 1n,
  });
}
