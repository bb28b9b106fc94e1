import { floats } from "../../numbers/floats.js";
import type { Situation } from "../../situation/situation.js";

export type CostSeries = "productionCost" | "holdingCost" | "backlogCost";

/** Per kind of cost and period, the cheapest member's. */
export type PooledCosts = Readonly<Record<CostSeries, Float64Array>>;

// Going down a column keeps the minima in registers, and this many rows stay in the cache meanwhile.
const MEMBERS_PER_PASS = 32;

export function poolCosts(situation: Situation, members: readonly number[]): PooledCosts {
  const { productionCost, holdingCost, backlogCost } = situation;
  const periodCount = situation.periods.length;
  const pooled = {
    productionCost: floats(periodCount),
    holdingCost: floats(periodCount),
    backlogCost: floats(periodCount),
  };
  for (let start = 0; start < members.length; start += MEMBERS_PER_PASS) {
    const end = Math.min(start + MEMBERS_PER_PASS, members.length);
    for (let t = 0; t < periodCount; t++) {
      let production = start === 0 ? Infinity : pooled.productionCost[t];
      let holding = start === 0 ? Infinity : pooled.holdingCost[t];
      let backlog = start === 0 ? Infinity : pooled.backlogCost[t];
      for (let index = start; index < end; index++) {
        const cell = members[index] * periodCount + t;
        if (productionCost[cell] < production) production = productionCost[cell];
        if (holdingCost[cell] < holding) holding = holdingCost[cell];
        if (backlogCost[cell] < backlog) backlog = backlogCost[cell];
      }
      pooled.productionCost[t] = production;
      pooled.holdingCost[t] = holding;
      pooled.backlogCost[t] = backlog;
    }
  }
  return pooled;
}
