import type { Allocation } from "../allocation.js";
import { approximateAllocation } from "../approximateAllocation.js";
import type { Game } from "../game.js";

/** The standalone costs, all shrunk by one factor until they add up to the joint cost. */
export function proportionalAllocation(game: Game): Allocation {
  const standaloneCosts = game.grandCoalition.members.map((player) => game.standaloneCost(player));
  return approximateAllocation(game, standaloneCosts);
}
