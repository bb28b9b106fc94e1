import type { Allocation } from "../allocation.js";
import { CoreOptimiser } from "../core/lp/coreOptimiser.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import { roundedAllocation, withSurcharges } from "../roundedAllocation.js";

/**
 * The split that makes the least slack of any coalition as large as it can be, then the next least,
 * and so on. A coalition's slack is its own cost, less what its members pay.
 * See docs/algorithms.md#the-nucleolus.
 */
export async function nucleolus(game: Game, onProgress?: OnProgress): Promise<Allocation> {
  // It lies in the core, which without essential players is the Owen point alone.
  if (game.essentialPlayers().size === 0) return game.owenPoint;

  return CoreOptimiser.use(game, "level", (core) => {
    while (core.span.freedom() > 0) {
      onProgress?.(core.span.fractionFixed());
      // A tight row may have more slack in another optimum. One with a dual weight has this slack in all.
      core.fix(core.maximise().keys());
    }
    onProgress?.(1);
    return roundedAllocation(game, withSurcharges(game, core.lp.surcharges));
  });
}
