import type { Game } from "../game.js";
import { RunningPrices } from "./runningPrices.js";

/**
 * What each player adds to the cost of those before it, above its Owen amount: what it pays more
 * for its own demand, less what it saves them. Neither sum holds anyone else's large terms.
 */
export function marginalSurcharges(game: Game, order: readonly number[]): Float64Array {
  const { situation, periodCount } = game;
  const jointPrices = game.grandCoalition.scaledPrices();
  const joined = new RunningPrices(situation);
  const { prices } = joined;
  const pricesBefore = new Float64Array(periodCount);
  const demandBefore = new Float64Array(periodCount);
  const surcharges = new Float64Array(order.length);
  for (const player of order) {
    joined.join(joined, player);
    let surcharge = 0;
    for (let t = 0, cell = player * periodCount; t < periodCount; t++, cell++) {
      const demand = situation.demand[cell];
      // The conditions keep an infinite price from meeting a demand of 0.
      if (demand > 0) surcharge += (prices[t] - jointPrices[t]) * demand;
      if (prices[t] < pricesBefore[t] && demandBefore[t] > 0) {
        surcharge -= (pricesBefore[t] - prices[t]) * demandBefore[t];
      }
      pricesBefore[t] = prices[t];
      demandBefore[t] += demand;
    }
    surcharges[player] = surcharge;
  }
  return surcharges;
}
