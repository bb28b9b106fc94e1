import { BIGINTS, DOUBLES } from "../../numbers/arithmetic.js";
import { toDouble } from "../../numbers/fractions.js";
import type { Allocation } from "../allocation.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import {
  allowancesOf,
  approximateAllocation,
  approximateAmounts,
  approximateMoney,
} from "../roundedAllocation.js";
import { ShapleyCells } from "../unlimited/shapleyCells.js";

/** Large enough that truncating a chance changes no amount by 1e-20. */
const FIXED_POINT_ONE = 2n ** 256n;

/**
 * The Shapley value: each player's marginal cost, averaged over all orders of joining. It is summed
 * in doubles, and again in BigInts if their rounding could matter to any player.
 * See docs/algorithms.md#the-shapley-value.
 */
export function shapleyValue(game: Game, onProgress?: OnProgress): Allocation {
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
