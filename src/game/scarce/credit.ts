import { dot } from "../../numbers/exactSums.js";
import { scaledRow, type Situation } from "../../situation/situation.js";
import { ACTIVITIES, worthOf } from "../offers.js";

/**
 * What a player's capacities and receipts earn at these prices, in scaled money: for each unit, its
 * worth less its cost, if that is positive. At a coalition's own prices, a member's unlimited
 * capacities earn nothing. At any others, they count as `unlimited` units each.
 */
export function creditOf(
  situation: Situation,
  player: number,
  prices: Float64Array,
  unlimited = 0n,
): bigint {
  const earnings = new Float64Array(prices.length);
  const units = new Float64Array(prices.length);
  let credit = 0n;
  for (const { job, cost, capacity } of Object.values(ACTIVITIES)) {
    const costs = cost && scaledRow(situation, cost, player);
    const capacities = capacity && scaledRow(situation, capacity, player);
    for (let t = 0; t < prices.length; t++) {
      const limit = capacities ? capacities[t] : Infinity;
      earnings[t] = Math.max(0, worthOf(job, prices, t) - (costs ? costs[t] : 0));
      units[t] = limit < Infinity ? limit : 0;
      if (limit === Infinity && earnings[t] > 0) credit += BigInt(earnings[t]) * unlimited;
    }
    credit += dot(earnings, units);
  }
  return credit;
}

/** A player's demand at these prices, less its credit. Over a coalition these add up to at most its cost. */
export function amountAt(
  situation: Situation,
  player: number,
  prices: Float64Array,
  unlimited = 0n,
): bigint {
  return (
    dot(prices, scaledRow(situation, "demand", player)) -
    creditOf(situation, player, prices, unlimited)
  );
}
