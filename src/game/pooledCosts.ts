import type { CostSeries, Situation } from "./situation.js";

/** One kind of cost for a coalition. Each array has an entry per period. */
export interface Cheapest {
  readonly cost: Float64Array;
  /** Whose cost it is; the first in player order on a tie. */
  readonly provider: Int32Array;
  /** What it would be without the provider; infinite if nobody else is there. */
  readonly runnerUp: Float64Array;
}

export type PooledCosts = Readonly<Record<CostSeries, Cheapest>>;

/** A coalition takes, per period and kind of cost, its cheapest member's. */
export function poolCosts(situation: Situation, members: readonly number[]): PooledCosts {
  const periodCount = situation.periods.length;
  return {
    productionCost: findCheapest(situation.productionCost, periodCount, members),
    holdingCost: findCheapest(situation.holdingCost, periodCount, members),
    backlogCost: findCheapest(situation.backlogCost, periodCount, members),
  };
}

function findCheapest(
  matrix: Float64Array,
  periodCount: number,
  members: readonly number[],
): Cheapest {
  const cost = new Float64Array(periodCount).fill(Infinity);
  const runnerUp = new Float64Array(periodCount).fill(Infinity);
  const provider = new Int32Array(periodCount);
  for (const member of members) {
    const start = member * periodCount;
    for (let t = 0; t < periodCount; t++) {
      const offer = matrix[start + t];
      if (offer >= runnerUp[t]) continue;
      if (offer < cost[t]) {
        runnerUp[t] = cost[t];
        cost[t] = offer;
        provider[t] = member;
      } else {
        runnerUp[t] = offer;
      }
    }
  }
  return { cost, provider, runnerUp };
}
