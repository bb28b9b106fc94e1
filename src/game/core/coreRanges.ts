import type { Decimal } from "../../numbers/decimal.js";
import { reportedPlaces, withSurcharges } from "../approximateAllocation.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import { CoreOptimiser } from "./lp/coreOptimiser.js";

export interface CoreRange {
  min: Decimal;
  max: Decimal;
}

/** The least and the most that each player pays in any core allocation. The least is exact. */
export async function coreRanges(game: Game, onProgress?: OnProgress): Promise<CoreRange[]> {
  onProgress?.(0);
  const maxima =
    game.essentialPlayers().size === 0
      ? game.owenPoint.amounts()
      : await CoreOptimiser.use(game, (core) => findMaxima(game, core, onProgress));
  onProgress?.(1);
  return maxima.map((max, player) => ({ min: game.marginalCost(player), max }));
}

function findMaxima(game: Game, core: CoreOptimiser, onProgress?: OnProgress): Decimal[] {
  const surcharges = Float64Array.from(game.grandCoalition.members, (player) => {
    const { value, rows } = core.maximise(player);
    // Rows would pile up and slow every solve. Those about one player keep the LP bounded.
    const loose = new Set(rows.filter((row) => !row.isTight).map((row) => row.constraint));
    core.lp.remove((constraint) => loose.has(constraint) && constraint.players.length > 1);
    onProgress?.((player + 1) / game.playerCount);
    return value;
  });

  const places = reportedPlaces(game);
  const owenAmounts = game.owenPoint.amounts();
  // Rounding must not shut the Owen point out of a range.
  return withSurcharges(game, surcharges)
    .map((amount) => amount.round(places))
    .map((max, player) => (max.compare(owenAmounts[player]) < 0 ? owenAmounts[player] : max));
}
