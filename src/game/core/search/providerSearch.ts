import { dot } from "../../../numbers/exactSums.js";
import { toDouble } from "../../../numbers/fractions.js";
import { scaledRow, type Situation } from "../../../situation/situation.js";
import { Branch, NOBODY } from "./branch.js";
import { missingProviders } from "./missingProviders.js";
import { type Decision, ProviderDilemmas } from "./providerDilemmas.js";
import type { Shortlist } from "./shortlist.js";
import { Span } from "./span.js";

/** How an examination ends: with a way to split the branch, with no need to, or with a call to look
 * again, because providers were put out or because doubles cannot tell. */
type Verdict = Decision | "done" | "narrowed" | "too close";

/**
 * Branch and bound for coalitions with little slack. If every coalition in a branch had the
 * branch's lowest prices, the best would be the candidate: those who are in, and the open players
 * whose slack is not positive. Where the candidate lacks a provider of those prices, the search
 * tries that provider both in and out.
 *
 * Doubles steer it, but close a branch only by more than their rounding could explain.
 * See docs/algorithms.md#the-search-for-coalitions-with-little-slack.
 */
export class ProviderSearch {
  private readonly branch: Branch;
  private readonly demandByPlayer: Float64Array[];
  private readonly demand: Float64Array;
  private readonly jointPrices: Float64Array;
  private readonly prices: Float64Array;
  /** How far `prices` are above the joint ones. */
  private readonly rises: Float64Array;
  private readonly risenPeriods: Int32Array;
  /** Per player who is not out, the slack that it brings: its demand at `prices`, less what it pays. */
  private readonly slacks: Float64Array;
  private readonly candidate: Uint8Array;
  private readonly isNeeded: Uint8Array;
  private readonly dilemmas: ProviderDilemmas;

  constructor(situation: Situation) {
    const { players, periods } = situation;
    this.branch = new Branch(situation);
    this.demandByPlayer = players.map((_, player) => scaledRow(situation, "demand", player));
    this.demand = situation.demand;
    this.jointPrices = this.branch.lowestPrices(new Float64Array(periods.length));
    this.prices = new Float64Array(periods.length);
    this.rises = new Float64Array(periods.length);
    this.risenPeriods = new Int32Array(periods.length);
    this.slacks = new Float64Array(players.length);
    this.candidate = new Uint8Array(players.length);
    this.isNeeded = new Uint8Array(periods.length);
    const hasDemand = this.demandByPlayer.map((row) => row.some((units) => units > 0));
    this.dilemmas = new ProviderDilemmas(
      this.branch,
      this.demand,
      hasDemand,
      this.prices,
      this.slacks,
    );
  }

  run(shortlist: Shortlist): void {
    const { branch } = this;
    // A bound is sums of n or T terms, nested a few deep. Near the cutoff, the sizes of its terms add
    // up to a few times the surcharges' at most.
    const precision = 32 * Number.EPSILON * (this.slacks.length + this.prices.length);
    const size = shortlist.roughSurcharges.reduce((sum, part) => sum + Math.abs(part), 0);
    const maxError = precision * (size + Math.abs(shortlist.roughCutoff));

    // A list in place of recursion, which could go as deep as there are players.
    const untried: { depth: number; player: number; isOut: boolean }[] = [];
    for (let isPriced = false; ;) {
      if (!isPriced) this.reprice(shortlist.roughSurcharges);
      isPriced = false;
      const { outCount } = branch;
      let verdict = this.examineRoughly(shortlist, maxError);
      if (verdict === "too close") verdict = this.examineExactly(shortlist, precision);
      if (verdict === "narrowed") continue;
      if (verdict !== "done") {
        const { player, isOutFirst } = verdict;
        const depth = branch.decided.length;
        if (branch.canExclude()) untried.push({ depth, player, isOut: !isOutFirst });
        untried.push({ depth, player, isOut: isOutFirst });
      }

      const next = untried.pop();
      // Putting a player in changes no price.
      isPriced =
        next?.depth === branch.decided.length && !next.isOut && branch.outCount === outCount;
      while (branch.decided.length > (next?.depth ?? 0)) branch.reopen();
      if (!next) return;
      if (next.isOut) branch.exclude(next.player);
      else branch.include(next.player);
    }
  }

  private reprice(surcharges: Float64Array): void {
    const { prices, rises, risenPeriods, slacks, demand } = this;
    const { isOut } = this.branch;
    this.branch.lowestPrices(prices);
    let risenCount = 0;
    for (let t = 0; t < prices.length; t++) {
      // Nobody who is left has demand in a period that they cannot reach.
      rises[t] = prices[t] < Infinity ? prices[t] - this.jointPrices[t] : 0;
      if (rises[t] > 0) risenPeriods[risenCount++] = t;
    }
    for (let player = 0, row = 0; player < slacks.length; player++, row += prices.length) {
      if (isOut[player]) continue;
      let paidMore = 0;
      for (let index = 0; index < risenCount; index++) {
        const t = risenPeriods[index];
        paidMore += rises[t] * demand[row + t];
      }
      slacks[player] = paidMore - surcharges[player];
    }
  }

  private examineRoughly({ roughCutoff, span }: Shortlist, maxError: number): Verdict {
    const room = roughCutoff - this.pickCandidate();
    if (room < -maxError) return "done";
    const moved = span ? this.leaveSpan(span, this.slacks) : undefined;
    if (moved === NOBODY) return "done";
    const toLeaveSpan = moved === undefined ? 0 : Math.abs(this.slacks[moved]);
    if (toLeaveSpan > room + maxError) return "done";
    if (!(toLeaveSpan < room - maxError)) return "too close";

    const missing = this.missingProviders();
    if (missing.length === 0) return "too close";
    if (this.excludeAbove(room + maxError, missing)) return "narrowed";
    const { added, decision } = this.dilemmas.weigh(missing, room + maxError);
    return added > room + maxError ? "done" : decision;
  }

  private examineExactly(shortlist: Shortlist, precision: number): Decision | "done" {
    const { candidate, slacks, rises } = this;
    const { numerators, denominator } = shortlist.surcharges;
    const exact = this.demandByPlayer.map((demand, player) => {
      if (this.branch.isOut[player]) return 0n;
      const slack = dot(rises, demand) * denominator - numerators[player];
      slacks[player] = toDouble(slack, denominator);
      return slack;
    });
    const candidateSlack = (): bigint =>
      exact.reduce((sum, slack, player) => (candidate[player] ? sum + slack : sum), 0n);

    this.pickCandidate();
    const room = toDouble(shortlist.cutoff - candidateSlack(), denominator) * (1 + precision);
    if (shortlist.span && this.leaveSpan(shortlist.span, exact) === NOBODY) return "done";
    const bound = candidateSlack();
    if (bound >= shortlist.cutoff) return "done";

    const missing = this.missingProviders();
    if (missing.length === 0) {
      shortlist.offer(candidate, bound);
      return "done";
    }
    const { added, decision } = this.dilemmas.weigh(missing, room);
    return added > room ? "done" : decision;
  }

  /** Marks the candidate, and returns its slack at the branch's lowest prices. */
  private pickCandidate(): number {
    const { candidate, slacks } = this;
    const { isIn, isOut } = this.branch;
    let slack = 0;
    for (let player = 0; player < slacks.length; player++) {
      // A player who brings no slack is taken: left out, each such provider would need a branch.
      candidate[player] = isIn[player] || (slacks[player] <= 0 && !isOut[player]) ? 1 : 0;
      if (candidate[player]) slack += slacks[player];
    }
    return slack;
  }

  /**
   * Takes a spanned candidate out of the span, by moving the one open player in or out who adds the
   * least slack. Returns that player: NOBODY if the whole branch is spanned, and none if there is no need.
   */
  private leaveSpan({ weights }: Span, slacks: ArrayLike<number | bigint>): number | undefined {
    const { candidate } = this;
    let weightSum = 0;
    for (let player = 0; player < weights.length; player++) {
      weightSum += candidate[player] * weights[player];
    }
    if (!Span.cancelsOut(weightSum)) return undefined;

    let cheapest = NOBODY;
    let least: number | bigint = Infinity;
    for (let player = 0; player < weights.length; player++) {
      if (weights[player] === 0 || !this.branch.isOpen(player)) continue;
      const added = candidate[player] ? -slacks[player] : slacks[player];
      if (added < least) [cheapest, least] = [player, added];
    }
    if (cheapest !== NOBODY) candidate[cheapest] ^= 1;
    return cheapest;
  }

  /** Those whom the candidate lacks, to have the lowest prices wherever it has demand. */
  private missingProviders(): number[] {
    const { candidate, isNeeded, demand } = this;
    let unmarked = isNeeded.fill(0).length;
    for (let player = 0; player < candidate.length && unmarked > 0; player++) {
      if (!candidate[player]) continue;
      for (let t = 0, cell = player * isNeeded.length; t < isNeeded.length; t++, cell++) {
        if (isNeeded[t] || demand[cell] === 0) continue;
        isNeeded[t] = 1;
        unmarked--;
      }
    }
    return missingProviders(this.branch, this.prices, candidate, isNeeded);
  }

  /** Puts out the open players whose own slack is above `room`. True if one of `providers` is among them. */
  private excludeAbove(room: number, providers: readonly number[]): boolean {
    const { branch, slacks } = this;
    for (let player = 0; player < slacks.length && branch.canExclude(); player++) {
      if (slacks[player] > room && branch.isOpen(player)) branch.exclude(player);
    }
    return providers.some((provider) => branch.isOut[provider]);
  }
}
