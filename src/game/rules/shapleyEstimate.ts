import { seededRandom } from "../../numbers/seededRandom.js";
import type { Allocation } from "../allocation.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import {
  approximateAllocation,
  approximateMoney,
  reportedPlaces,
  roundedAllocation,
} from "../roundedAllocation.js";
import { MarginalFlows } from "../scarce/marginalFlows.js";
import { marginalSurcharges } from "../unlimited/marginalSurcharges.js";

/**
 * The Shapley value by sampling, with standard errors. A sample is the players' marginal costs,
 * averaged over one random order and its reverse: whoever is early in one is late in the other,
 * which cancels much of the noise. Takes at least two samples, each in O(nT), or with scarcity in 2n flows.
 * See docs/algorithms.md#the-shapley-estimate.
 */
export function shapleyEstimate(
  game: Game,
  samples: number,
  seed: number,
  onProgress?: OnProgress,
): Allocation {
  const random = seededRandom(seed);
  const flows = game.hasScarcity ? new MarginalFlows(game) : undefined;
  const sampleOf = (order: readonly number[]): Float64Array =>
    flows?.marginalCosts(order) ?? marginalSurcharges(game, order);
  const order = [...game.grandCoalition.members];
  const means = new Float64Array(game.playerCount);
  const squaredDeviations = new Float64Array(game.playerCount);

  for (let count = 1; count <= samples; count++) {
    onProgress?.((count - 1) / samples);
    shuffle(order, random);
    const forward = sampleOf(order);
    const backward = sampleOf(order.reverse());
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
  if (flows) {
    return roundedAllocation(
      game,
      { numerators: flows.totals, denominator: BigInt(2 * samples) },
      standardErrors,
    );
  }
  return approximateAllocation(game, means, standardErrors);
}

function shuffle(items: number[], random: () => number): void {
  for (let last = items.length - 1; last > 0; last--) {
    const pick = Math.floor(random() * (last + 1));
    [items[last], items[pick]] = [items[pick], items[last]];
  }
}
