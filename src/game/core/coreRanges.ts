import { LRUCache } from "lru-cache";
import { Decimal } from "../../numbers/decimal.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import { reportedPlaces, surchargedAmount } from "../roundedAllocation.js";
import { royaltySurcharges } from "../unlimited/royaltySurcharges.js";
import { CoreOptimiser } from "./lp/coreOptimiser.js";

// The royalty split at this rate lies well inside the core, so that few rows stand in the way from there.
const STARTING_RATE = Decimal.from("0.3");

export interface CoreRange {
  min: Decimal;
  max: Decimal;
}

/**
 * The least and the most that each player pays in any core allocation.
 * See docs/algorithms.md#core-ranges.
 */
export async function coreRanges(game: Game, onProgress?: OnProgress): Promise<CoreRange[]> {
  onProgress?.(0);
  const maxima =
    game.essentialPlayers().size === 0
      ? game.owenPoint.amounts()
      : await CoreOptimiser.use(game, "zero", (core) => findMaxima(game, core, onProgress));
  onProgress?.(1);
  return maxima.map((max, player) => ({ min: game.marginalCost(player), max }));
}

function findMaxima(game: Game, core: CoreOptimiser, onProgress?: OnProgress): Decimal[] {
  const { lp } = core;
  const start = royaltySurcharges(game, STARTING_RATE);
  // The groups that one player could turn to, and that so held its amount down, often do the same for the next.
  const partners = new LRUCache<string, number[]>({ max: 20 });
  return game.grandCoalition.members.map((player) => {
    lp.moveTo(start);
    const goal = lp.add({
      players: [player],
      sign: -1,
      hasLevel: true,
      isEquation: false,
      slack: 0n,
    });
    for (const group of partners.values())
      core.addCoalition([...new Set([...group, player])].sort((a, b) => a - b));
    for (const { players, sign } of core.maximise().keys()) {
      const group = players.filter((other) => other !== player);
      if (sign > 0 && group.length < players.length) partners.set(group.join(), group);
    }
    lp.remove((row) => row === goal);
    core.dropLooseRows();
    onProgress?.((player + 1) / game.playerCount);
    const owen = game.owenPoint.amounts()[player];
    const max = surchargedAmount(game, lp.surcharges, player).round(reportedPlaces(game));
    // Rounding must not shut the Owen point out of a range.
    return max.compare(owen) < 0 ? owen : max;
  });
}
