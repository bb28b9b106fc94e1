import { coalitionCosts } from "../coalitionCosts.js";
import type { Game } from "../game.js";

/** `player` adds less to the cost of `smaller` than to that of `larger`, which contains it. */
export type ConcavityWitness = {
  player: number;
  smaller: number[];
  larger: number[];
};

/**
 * Null if the game is concave, that is, if no player ever adds more to a coalition than to a part
 * of it. It is enough to compare coalitions that differ by one member. Exact.
 */
export function findConcavityWitness(game: Game): ConcavityWitness | null {
  const descending = game.grandCoalition.members.toReversed();
  const costByMask: bigint[] = [];
  // A coalition comes after all its parts, so the first witness ends the search.
  for (const cost of coalitionCosts(game)) {
    const mask = costByMask.push(cost) - 1;
    const witness = witnessWithin(
      mask,
      descending.filter((player) => (mask >> player) & 1),
      costByMask,
    );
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
