import type { Branch } from "./branch.js";
import type { RankedCosts } from "./rankedCosts.js";

const [MADE, STORED, OWED] = [0, 1, 2];

/**
 * The players whom a coalition lacks, to have the branch's lowest `prices` in the periods that
 * `isNeeded` marks. It also marks the periods that the routes to those pass through.
 */
export function missingProviders(
  { production, holding, backlog }: Branch,
  prices: Float64Array,
  isMember: Uint8Array,
  isNeeded: Uint8Array,
): number[] {
  const routes: number[] = [];
  for (let t = 0; t < prices.length; t++) {
    // Stock never comes from a period that is served by backlog: that route would be a circle.
    const isStored =
      t > 0 && routes[t - 1] !== OWED && prices[t] === prices[t - 1] + holding.cost[t - 1];
    routes.push(prices[t] === production.cost[t] ? MADE : isStored ? STORED : OWED);
  }
  for (let t = prices.length - 1; t > 0; t--) {
    if (routes[t] === STORED) isNeeded[t - 1] |= isNeeded[t];
  }

  const missing: number[] = [];
  const need = (offers: RankedCosts, t: number): void => {
    if (offers.isMatched(t, isMember) || missing.includes(offers.provider[t])) return;
    missing.push(offers.provider[t]);
  };
  for (let t = 0; t < prices.length; t++) {
    if (!isNeeded[t]) continue;
    if (routes[t] === MADE) need(production, t);
    else if (routes[t] === STORED) need(holding, t - 1);
    else {
      need(backlog, t);
      isNeeded[t + 1] = 1;
    }
  }
  return missing;
}
