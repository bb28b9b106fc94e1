import type { Game } from "../../game.js";
import { addPriceRises } from "./addPriceRises.js";
import { Branch, NOBODY } from "./branch.js";
import { missingProviders } from "./missingProviders.js";
import { type Decision, ProviderDilemmas } from "./providerDilemmas.js";
import { Span } from "./span.js";

/** What the search knows of a branch. */
export interface Relaxation {
  readonly branch: Branch;
  /** The lowest unit prices in the branch, on the situation's cost scale. */
  readonly prices: Float64Array;
  /** Marks the coalition that would have the least slack, if all had those prices. */
  readonly candidate: Uint8Array;
  /** No coalition in the branch has less slack, but for rounding. */
  readonly bound: number;
  /** Whether the candidate does have those prices. Its slack is then the bound. */
  readonly isAttained: boolean;
}

/** What a search is for. */
export interface Goal {
  /** Coalitions that it contains are passed over. */
  readonly span?: Span;
  /** Branches whose bound is above this are dropped. */
  cutoff(): number;
  /** Takes what it wants from any other branch, and says whether that is the end of it. */
  settles(relaxation: Relaxation): boolean;
}

/**
 * Branch and bound for coalitions with little slack, which is a coalition's cost less what its
 * members pay. If every coalition in a branch had the branch's lowest prices, the best would take
 * just the open members who bring negative slack. Where that candidate lacks a provider of those
 * prices, the search tries the provider both in and out.
 * See docs/algorithms.md#the-search-for-coalitions-with-little-slack.
 */
export class SlackSearch {
  private readonly branch: Branch;
  private readonly rootPrices: Float64Array;
  private readonly demandByPeriod: Float64Array[];
  private readonly prices: Float64Array;
  /** Per player, the slack that it brings: its demand at `prices`, less what it pays. */
  private readonly slacks: Float64Array;
  private readonly candidate: Uint8Array;
  private readonly dilemmas: ProviderDilemmas;

  constructor(game: Game) {
    const { members } = game.grandCoalition;
    this.branch = new Branch(game.situation);
    this.rootPrices = game.grandCoalition.scaledPrices();
    this.demandByPeriod = Array.from(this.rootPrices, (_, t) =>
      Float64Array.from(members, (player) => game.situation.demand[player * game.periodCount + t]),
    );
    this.prices = new Float64Array(game.periodCount);
    this.slacks = new Float64Array(members.length);
    this.candidate = new Uint8Array(members.length);
    this.dilemmas = new ProviderDilemmas(
      this.branch,
      this.demandByPeriod,
      this.prices,
      this.slacks,
    );
  }

  /** `surcharges` are what the members pay above their Owen amounts, in scaled money. */
  run(surcharges: Float64Array, goal: Goal): void {
    const { branch } = this;
    // A list in place of recursion, which could go as deep as there are members.
    const untried: { depth: number; player: number; isOut: boolean }[] = [];
    for (;;) {
      this.reprice(surcharges);
      const decision = this.examine(goal);
      if (decision) {
        const { player, isOutFirst } = decision;
        const depth = branch.decided.length;
        if (branch.canExclude()) untried.push({ depth, player, isOut: !isOutFirst });
        untried.push({ depth, player, isOut: isOutFirst });
      }

      const next = untried.pop();
      while (branch.decided.length > (next?.depth ?? 0)) branch.reopen();
      if (!next) return;
      if (next.isOut) branch.exclude(next.player);
      else branch.include(next.player);
    }
  }

  private reprice(surcharges: Float64Array): void {
    const { prices, slacks } = this;
    this.branch.lowestPrices(prices);
    for (let player = 0; player < slacks.length; player++) slacks[player] = -surcharges[player];
    addPriceRises(slacks, this.demandByPeriod, this.rootPrices, prices);
  }

  /** How to split the branch; null if there is no need. */
  private examine(goal: Goal): Decision | null {
    const { branch, prices, candidate } = this;
    const base = this.pickCandidate();
    let bound = goal.span ? base + this.leaveSpan(goal.span) : base;
    if (bound > goal.cutoff()) return null;

    const missing = missingProviders(branch, prices, candidate);
    if (missing.length === 0) {
      if (goal.settles({ branch, prices, candidate, bound, isAttained: true })) return null;
      // Rounding chose the wrong candidate. Once all providers are in, the prices are beyond doubt.
      return { player: missingProviders(branch, prices, branch.isIn)[0], isOutFirst: false };
    }

    const { added, decision } = this.dilemmas.weigh(missing, goal.cutoff() - base);
    bound = Math.max(bound, base + added);
    if (bound > goal.cutoff()) return null;
    return goal.settles({ branch, prices, candidate, bound, isAttained: false }) ? null : decision;
  }

  /** Marks the candidate, and returns its slack at the branch's lowest prices. */
  private pickCandidate(): number {
    const { candidate, slacks } = this;
    const { isIn, isOut } = this.branch;
    let slack = 0;
    for (let player = 0; player < slacks.length; player++) {
      candidate[player] = isIn[player] || (slacks[player] < 0 && !isOut[player]) ? 1 : 0;
      if (candidate[player]) slack += slacks[player];
    }
    return slack;
  }

  /**
   * Takes a spanned candidate out of the span, by moving the one open player in or out who adds the
   * least slack. Returns that slack, which is infinite if the whole branch is spanned.
   */
  private leaveSpan({ weights }: Span): number {
    const { candidate, slacks } = this;
    let weightSum = 0;
    for (let player = 0; player < slacks.length; player++) {
      weightSum += candidate[player] * weights[player];
    }
    if (!Span.cancelsOut(weightSum)) return 0;

    let cheapest = NOBODY;
    let added = Infinity;
    for (let player = 0; player < slacks.length; player++) {
      const slack = Math.abs(slacks[player]);
      if (slack < added && weights[player] !== 0 && this.branch.isOpen(player)) {
        cheapest = player;
        added = slack;
      }
    }
    if (cheapest !== NOBODY) candidate[cheapest] ^= 1;
    return added;
  }
}
