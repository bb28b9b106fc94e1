import type { Fractions } from "../../../numbers/fractions.js";
import type { Game } from "../../game.js";
import { searchOf } from "../search/searchOf.js";
import { type Listed, type Search, Shortlist } from "../search/shortlist.js";
import { Span } from "../search/span.js";
import { CoreLp, type Proof, type Row, unverified } from "./coreLp.js";
import { loadHighs } from "./loadHighs.js";

const CUTS_PER_SEARCH = 5;

// How much distance counts against the level, shared among the players. If that holds the
// level back, the next is tried.
const PULLS = [0.1, 0.01, 0.001, 0];

/** The slack that every coalition must keep: 0, as in the core, or the level that is being raised. */
export type LeastSlack = "zero" | "level";

/**
 * Raises a level under all 2^n constraints of the core, while the LP holds only those that the
 * search has found violated.
 *
 * The LP usually has a whole face of optima, and left alone it jumps between far corners that each
 * violate something new. Counting the distance from the last point that passed the search
 * slightly against the level ends that.
 * See docs/algorithms.md#linear-programs-over-the-core.
 */
export class CoreOptimiser {
  /** The coalitions whose totals have been fixed, or follow from those. */
  readonly span: Span;

  private constructor(
    readonly lp: CoreLp,
    private readonly search: Search,
    private readonly game: Game,
    private readonly required: LeastSlack,
  ) {
    this.span = new Span(game.playerCount);
  }

  static async use<T>(
    game: Game,
    required: LeastSlack,
    work: (core: CoreOptimiser) => T,
  ): Promise<T> {
    const search = await searchOf(game, "many");
    const lp = new CoreLp(await loadHighs(), game.playerCount);
    try {
      // The coalitions that lack one player are enough to keep the LP bounded.
      for (const player of game.grandCoalition.members) {
        const slack = game.essentialPlayers().get(player)?.savingsForOthers().units ?? 0n;
        lp.add({
          players: [player],
          sign: -1,
          hasLevel: required === "level",
          isEquation: false,
          slack,
        });
      }
      return work(new CoreOptimiser(lp, search, game, required));
    } finally {
      lp.dispose();
    }
  }

  /** Moves to a point with the highest level, and returns the proof that it is. */
  maximise(): Proof {
    const { lp } = this;
    for (const pull of PULLS) {
      const start = lp.surcharges;
      do lp.climb(start, pull / this.game.playerCount);
      while (this.addViolatedRows());
      const proof = lp.proveOptimal();
      if (proof) return proof;
    }
    throw unverified();
  }

  /** Moves to a point near `start` that reaches level 0, or else returns the proof that there is none. */
  reachZero(start: Fractions): Proof | null {
    const { lp } = this;
    for (const pull of PULLS) {
      do lp.climb(start, pull / this.game.playerCount);
      while (lp.level >= 0n && this.addViolatedRows());
      if (lp.level >= 0n) return null;
      const proof = lp.proveOptimal();
      if (proof) return proof;
    }
    throw unverified();
  }

  /** Rows would pile up and slow every solve. Those about one player stay, to keep the LP bounded. */
  dropLooseRows(): void {
    this.lp.remove((row) => row.slack > 0n && row.players.length > 1);
  }

  /** Adds a coalition's row before the search would find it. */
  addCoalition(members: readonly number[]): void {
    const { numerators, denominator } = this.lp.surcharges;
    const owenAmounts = this.game.owenPoint.amounts();
    const isMember = new Uint8Array(numerators.length);
    let slack = this.game.coalition(members).cost().units * denominator;
    for (const player of members) {
      isMember[player] = 1;
      slack -= owenAmounts[player].units * denominator + numerators[player];
    }
    this.addRow({ isMember, slack });
  }

  /** Fixes the totals of rows that are tight in every optimum, and drops the rows that then follow. */
  fix(rows: Iterable<Row>): void {
    const { lp, span } = this;
    for (const row of rows) {
      if (span.contains(row.players)) continue;
      span.add(row.players);
      lp.fix(row);
    }
    lp.remove(({ players }) => span.contains(players));
  }

  /** Searches for coalitions that the current point leaves too little slack. False if there is none. */
  private addViolatedRows(): boolean {
    const shortlist = new Shortlist(
      this.lp.surcharges,
      this.leastSlack(),
      CUTS_PER_SEARCH,
      this.span,
    );
    this.search(shortlist);
    for (const coalition of shortlist.coalitions) this.addRow(coalition);
    return shortlist.coalitions.length > 0;
  }

  private addRow({ isMember, slack }: Listed): void {
    const hasLevel = this.required === "level";
    this.lp.add({
      ...shorterSide(isMember),
      hasLevel,
      isEquation: false,
      slack: slack - this.leastSlack(),
    });
  }

  private leastSlack(): bigint {
    return this.required === "level" ? this.lp.level : 0n;
  }
}

/** Surcharges add up to 0, so a large coalition is written shorter as minus the players it lacks. */
function shorterSide(isMember: Uint8Array): Pick<Row, "players" | "sign"> {
  const members: number[] = [];
  const others: number[] = [];
  isMember.forEach((flag, player) => (flag ? members : others).push(player));
  return members.length < others.length
    ? { players: members, sign: 1 }
    : { players: others, sign: -1 };
}
