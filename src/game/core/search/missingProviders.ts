import type { Branch } from "./branch.js";
import type { Offers } from "./offers.js";

/** Members whom the marked ones need besides, to have the branch's lowest `prices` themselves. */
export function missingProviders(
  { production, holding, backlog }: Branch,
  prices: Float64Array,
  isMarked: Uint8Array,
): number[] {
  const missing: number[] = [];
  const need = (offers: Offers, t: number): void => {
    if (offers.isMatched(t, isMarked) || missing.includes(offers.provider[t])) return;
    missing.push(offers.provider[t]);
  };
  // Stock never comes from a period that is served by backlog: that route would be a circle.
  let canComeFromStock = false;
  for (let t = 0; t < prices.length; t++) {
    if (prices[t] === production.cost[t]) {
      need(production, t);
      canComeFromStock = true;
    } else if (canComeFromStock && prices[t] === prices[t - 1] + holding.cost[t - 1]) {
      need(holding, t - 1);
    } else {
      need(backlog, t);
      canComeFromStock = false;
    }
  }
  return missing;
}
