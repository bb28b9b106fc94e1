import { seededRandom } from "../../numbers/seededRandom.js";
import type { Allocation } from "../allocation.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import { approximateAllocation, approximateMoney, reportedPlaces } from "../roundedAllocation.js";
import { RunningPrices } from "../unlimited/runningPrices.js";

/**
 * The Shapley value by sampling, with standard errors. A sample is the players' marginal costs,
 * averaged over one random order and its reverse: whoever is early in one is late in the other,
 * which cancels much of the noise. Takes at least two samples, each in O(nT).
 * See docs/algorithms.md#the-shapley-estimate.
 */
export function shapleyEstimate(
  game: Game,
  samples: number,
  seed: number,
  onProgress?: OnProgress,
): Allocation {
  const random = seededRandom(seed);
  const order = [...game.grandCoalition.members];
  const means = new Float64Array(game.playerCount);
  const squaredDeviations = new Float64Array(game.playerCount);

  for (let count = 1; count <= samples; count++) {
    onProgress?.((count - 1) / samples);
    shuffle(order, random);
    const forward = marginalSurcharges(game, order);
    const backward = marginalSurcharges(game, order.reverse());
    for (const player of order) {
      // Welford's update, which does not lose a small variance beside a large mean.
      const sample = (forward[player] + backward[player]) / 2;
      const deviation = sample - means[player];
      means[player] += deviation / count;
      squaredDeviations[player] += deviation * (sample - means[player]);
    }
  }

  const places = reportedPlaces(game);
  const standardErrors = Array.from(squaredDeviations, (sum) =>
    approximateMoney(game, Math.sqrt(sum / (samples - 1) / samples)).round(places),
  );
  return approximateAllocation(game, means, standardErrors);
}

/**
 * What each player adds to the cost of those before it, above its Owen amount: what it pays more
 * for its own demand, less what it saves them. Neither sum holds anyone else's large terms.
 */
function marginalSurcharges(game: Game, order: readonly number[]): Float64Array {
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
      surcharge +=
        (prices[t] - jointPrices[t]) * demand - (pricesBefore[t] - prices[t]) * demandBefore[t];
      pricesBefore[t] = prices[t];
      demandBefore[t] += demand;
    }
    surcharges[player] = surcharge;
  }
  return surcharges;
}

function shuffle(items: number[], random: () => number): void {
  for (let last = items.length - 1; last > 0; last--) {
    const pick = Math.floor(random() * (last + 1));
    [items[last], items[pick]] = [items[pick], items[last]];
  }
}
