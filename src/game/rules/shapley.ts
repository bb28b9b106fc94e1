import { BIGINTS, DOUBLES } from "../../numbers/arithmetic.js";
import { toDouble } from "../../numbers/fractions.js";
import type { Allocation } from "../allocation.js";
import { coalitionCosts } from "../coalitionCosts.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import {
  allowancesOf,
  approximateAllocation,
  approximateAmounts,
  approximateMoney,
  roundedAllocation,
} from "../roundedAllocation.js";
import { ShapleyCells } from "../unlimited/shapleyCells.js";

/** Large enough that truncating a chance changes no amount by 1e-20. */
const FIXED_POINT_ONE = 2n ** 256n;

/**
 * The Shapley value: each player's marginal cost, averaged over all orders of joining. Without scarcity, it is
 * summed in doubles, and again in BigInts if their rounding could matter to any player.
 * See docs/algorithms.md#the-shapley-value.
 */
export function shapleyValue(game: Game, onProgress?: OnProgress): Allocation {
  if (game.hasScarcity) return fromAllCoalitions(game, onProgress);
  const surcharges = inDoubles(game, onProgress) ?? inBigInts(game);
  onProgress?.(1);
  return approximateAllocation(game, surcharges);
}

function inDoubles(game: Game, onProgress?: OnProgress): Float64Array | null {
  const { members, pooledDemand } = game.grandCoalition;
  if (!(pooledDemand() instanceof Float64Array)) return null;
  const cells = new ShapleyCells(game.situation, DOUBLES, 1, onProgress);
  const surcharges = Float64Array.from(members, (player) => cells.surcharges[player]);

  // A term is rounded twice for each decision above it, once more on its way up, and 16 times at most besides.
  const relativeError = ((3 * cells.maxDepth + 16) * Number.EPSILON) / 2;
  // Half of an allowance is for rounding the result, and a quarter for making it add up.
  const isAccurate = allowancesOf(game, approximateAmounts(game, surcharges)).every(
    (allowance, player) =>
      approximateMoney(game, 4 * relativeError * cells.turnover[player]).compare(allowance) <= 0,
  );
  return isAccurate ? surcharges : null;
}

function inBigInts(game: Game): Float64Array {
  const cells = new ShapleyCells(game.situation, BIGINTS, FIXED_POINT_ONE);
  return Float64Array.from(game.grandCoalition.members, (player) =>
    toDouble(cells.surcharges[player], FIXED_POINT_ONE),
  );
}

/** A coalition's cost counts for each member in (s-1)! (n-s)! of the n! orders, and against each other player in s! (n-s-1)!. */
function fromAllCoalitions(game: Game, onProgress?: OnProgress): Allocation {
  const { playerCount, grandCoalition } = game;
  const factorials = [1n];
  for (let k = 1; k <= playerCount; k++) factorials.push(factorials[k - 1] * BigInt(k));

  const numerators = Array<bigint>(playerCount).fill(0n);
  let againstEveryone = 0n;
  let mask = 0;
  for (const cost of coalitionCosts(game, onProgress)) {
    const members = grandCoalition.members.filter((player) => (mask >> player) & 1);
    const size = members.length;
    if (mask++ === 0) continue;
    const against =
      size < playerCount ? cost * factorials[size] * factorials[playerCount - size - 1] : 0n;
    const forMember = cost * factorials[size - 1] * factorials[playerCount - size] + against;
    for (const player of members) numerators[player] += forMember;
    againstEveryone += against;
  }
  onProgress?.(1);
  return roundedAllocation(game, {
    numerators: numerators.map((sum) => sum - againstEveryone),
    denominator: factorials[playerCount],
  });
}
