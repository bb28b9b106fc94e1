import type { Allocation } from "../allocation.js";
import { approximateAllocation, withSurcharges } from "../approximateAllocation.js";
import { Branch } from "../core/search/branch.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import { PeriodShapley } from "../unlimited/periodShapley.js";

/**
 * The exact Shapley value: each player's marginal cost, averaged over all orders of joining. The
 * game is a sum of one game per period, and so is its value.
 */
export function shapleyValue(game: Game, onProgress?: OnProgress): Allocation {
  const branch = new Branch(game.situation);
  const surcharges = new Float64Array(game.playerCount);
  for (let t = 0; t < game.periodCount; t++) {
    const report = (): void => onProgress?.((t + branch.fractionWalked()) / game.periodCount);
    report();
    new PeriodShapley(game, t, branch, surcharges, report).addSurcharges();
  }
  onProgress?.(1);
  return approximateAllocation(game, withSurcharges(game, surcharges));
}
