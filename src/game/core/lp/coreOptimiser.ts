import type { Game } from "../../game.js";
import { SlackSearch } from "../search/slackSearch.js";
import type { Span } from "../search/span.js";
import { type Constraint, constraintOf } from "./constraint.js";
import { CoreLp, type Objective, type Solution } from "./coreLp.js";
import { loadHighs } from "./loadHighs.js";

const CUTS_PER_SOLVE = 5;

/** The weight of staying near the last feasible point, beside the objective's weight of 1. */
const FIRST_PULL = 0.1;

/**
 * Optimises over all 2^n constraints of the core, while the LP holds only those that the search has
 * found violated.
 *
 * The LP usually has a whole face of optima, and left alone it jumps between far corners that each
 * violate something new. A slight pull toward the last point that passed the search ends that.
 * See docs/algorithms.md#the-nucleolus-and-core-maxima.
 */
export class CoreOptimiser {
  private readonly search: SlackSearch;

  private constructor(
    private readonly game: Game,
    readonly lp: CoreLp,
  ) {
    this.search = new SlackSearch(game);
  }

  /** For a game with an essential player: the core of any other is a point, and has no scale. */
  static async use<T>(game: Game, work: (optimiser: CoreOptimiser) => T): Promise<T> {
    const savings = game.grandCoalition.members.map((player) =>
      Number(game.essentialPlayers().get(player)?.savingsForOthers().units ?? 0),
    );
    const lp = new CoreLp(await loadHighs(), game.playerCount, Math.max(...savings));
    try {
      // The coalitions that lack one player are enough to keep the LP bounded.
      savings.forEach((limit, player) => lp.add({ players: [player], sign: -1, limit }));
      return work(new CoreOptimiser(game, lp));
    } finally {
      lp.dispose();
    }
  }

  /**
   * The LP's optimum, once a point that passes the search is as good. Its value and duals then hold
   * for all the constraints. Coalitions in `span` do not count.
   */
  maximise(objective: Objective, span?: Span): Solution {
    const { lp } = this;
    for (let pull = FIRST_PULL / this.game.playerCount; ; pull /= 10) {
      lp.aim(objective, pull);
      const feasible = this.solveUntilFeasible(span);
      lp.aim(objective, 0);
      const optimum = lp.solve();
      lp.anchorAt(feasible.surcharges);
      if (optimum.value <= feasible.value + lp.tolerance) return optimum;
    }
  }

  private solveUntilFeasible(span: Span | undefined): Solution {
    for (;;) {
      const solution = this.lp.solve();
      const cuts = this.mostViolated(solution, span);
      if (cuts.length === 0) return solution;
      for (const cut of cuts) this.lp.add(cut);
    }
  }

  private mostViolated({ surcharges, level }: Solution, span: Span | undefined): Constraint[] {
    const { lp } = this;
    const found: { cut: Constraint; slack: number }[] = [];
    this.search.run(surcharges, {
      span,
      cutoff: () => found.at(CUTS_PER_SOLVE - 1)?.slack ?? level - lp.tolerance,
      settles({ candidate, bound, isAttained }) {
        if (!isAttained) return false;
        const paid = surcharges.reduce((sum, part, player) => sum + part * candidate[player], 0);
        const cut = constraintOf(candidate, paid + bound);
        // The solver may miss a row by a hair; adding that row again would never end.
        if (lp.has(cut)) return true;
        found.push({ cut, slack: bound });
        found.sort((a, b) => a.slack - b.slack);
        return true;
      },
    });
    return found.slice(0, CUTS_PER_SOLVE).map(({ cut }) => cut);
  }
}
