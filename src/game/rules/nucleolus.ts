import type { Allocation } from "../allocation.js";
import { approximateAllocation, withSurcharges } from "../approximateAllocation.js";
import { CoreOptimiser } from "../core/lp/coreOptimiser.js";
import { Span } from "../core/search/span.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";

// The duals of a stage add up to 1, so one is always above this. A true dual that is taken for noise
// only leaves its coalition to the next stage.
const MIN_DUAL = 1e-6;

/**
 * The split that makes the least slack of any coalition as large as it can be, then the next least,
 * and so on. A coalition's slack is its own cost, less what its members pay.
 */
export async function nucleolus(game: Game, onProgress?: OnProgress): Promise<Allocation> {
  onProgress?.(0);
  // It lies in the core, which without essential players is the Owen point alone.
  const surcharges =
    game.essentialPlayers().size === 0
      ? new Float64Array(game.playerCount)
      : await CoreOptimiser.use(game, (core) => raiseSlacks(core, game.playerCount, onProgress));
  onProgress?.(1);
  return approximateAllocation(game, withSurcharges(game, surcharges));
}

function raiseSlacks(
  core: CoreOptimiser,
  playerCount: number,
  onProgress?: OnProgress,
): Float64Array {
  const span = new Span(playerCount);
  for (;;) {
    const { surcharges, level, rows } = core.maximise("level", span);
    // A tight row may have more slack in another optimum. A row with a dual has this slack in all.
    for (const { constraint, dual } of rows) {
      if (dual < MIN_DUAL || span.contains(constraint.players)) continue;
      span.add(constraint.players);
      core.lp.fix(constraint, level);
    }
    if (span.freedom() === 0) return surcharges;
    core.lp.remove(({ players }) => span.contains(players));
    onProgress?.(1 - span.freedom() / (playerCount - 1));
  }
}
