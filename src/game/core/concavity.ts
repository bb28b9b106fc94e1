import { dot, sumRows } from "../../numbers/exactSums.js";
import type { Game } from "../game.js";
import { RunningPrices } from "../unlimited/runningPrices.js";

/** The check lists every coalition, so callers keep to this many players. */
export const MAX_CONCAVITY_PLAYERS = 20;

/** `player` adds less to the cost of `smaller` than to that of `larger`, which contains it. */
export interface ConcavityWitness {
  player: number;
  smaller: number[];
  larger: number[];
}

/**
 * Null if the game is concave, that is, if no player ever adds more to a coalition than to a part
 * of it. It is enough to compare coalitions that differ by one member. Exact.
 */
export function findConcavityWitness(game: Game): ConcavityWitness | null {
  const { situation, playerCount, periodCount } = game;
  const pricesBySize = Array.from({ length: playerCount + 1 }, () => new RunningPrices(situation));
  const costByMask = [0n];
  const members: number[] = [];

  // Masks count up, so a coalition comes after all its parts, and the first witness ends the search.
  for (let mask = 1; mask < 2 ** playerCount; mask++) {
    // Counting up clears the lowest run of set bits, and sets the next.
    let newcomer = 0;
    for (; members.at(-1) === newcomer; newcomer++) members.pop();
    const size = members.push(newcomer);
    pricesBySize[size].join(pricesBySize[size - 1], newcomer);
    costByMask.push(
      dot(pricesBySize[size].prices, sumRows(situation.demand, periodCount, members)),
    );

    const witness = witnessWithin(mask, members, costByMask);
    if (witness) return witness;
  }
  return null;
}

/** `members` are those of `mask`, descending. */
function witnessWithin(
  mask: number,
  members: readonly number[],
  costByMask: readonly bigint[],
): ConcavityWitness | null {
  for (const player of members) {
    const bit = 1 << player;
    const addedToLarger = costByMask[mask] - costByMask[mask ^ bit];
    for (const other of members) {
      if (other === player) break;
      const part = mask ^ (1 << other);
      if (costByMask[part] - costByMask[part ^ bit] >= addedToLarger) continue;
      const larger = members.filter((member) => member !== player).reverse();
      return { player, smaller: larger.filter((member) => member !== other), larger };
    }
  }
  return null;
}
