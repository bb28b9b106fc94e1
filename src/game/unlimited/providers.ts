import type { Situation } from "../../situation/situation.js";
import type { CostSeries, PooledCosts } from "./pooledCosts.js";

/** Where one kind of pooled cost comes from. Each array has an entry per period. */
export interface Provision {
  /** The cheapest player; the first in player order on a tie, and -1 if none can do it. */
  readonly provider: Int32Array;
  /** What the cost would be without that player; infinite if nobody else is there. */
  readonly runnerUp: Float64Array;
}

export type Providers = Readonly<Record<CostSeries, Provision>>;

export function findProviders(
  situation: Situation,
  members: readonly number[],
  costs: PooledCosts,
): Providers {
  return {
    productionCost: provisionOf(costs.productionCost, situation.productionCost, members),
    holdingCost: provisionOf(costs.holdingCost, situation.holdingCost, members),
    backlogCost: provisionOf(costs.backlogCost, situation.backlogCost, members),
  };
}

function provisionOf(
  cheapest: Float64Array,
  matrix: Float64Array,
  members: readonly number[],
): Provision {
  const periodCount = cheapest.length;
  const provider = new Int32Array(periodCount).fill(-1);
  const runnerUp = new Float64Array(periodCount).fill(Infinity);
  for (const player of members) {
    const start = player * periodCount;
    for (let t = 0; t < periodCount; t++) {
      const offer = matrix[start + t];
      if (offer >= runnerUp[t]) continue;
      if (offer === cheapest[t] && provider[t] < 0) provider[t] = player;
      else runnerUp[t] = offer;
    }
  }
  return { provider, runnerUp };
}
