import { type Fractions, toDouble } from "../../../numbers/fractions.js";
import type { Span } from "./span.js";

/** Finds the coalitions that belong on a shortlist. Each class of game has its own way. */
export type Search = (shortlist: Shortlist) => void;

export interface Listed {
  /** Per player, 1 for a member. */
  readonly isMember: Uint8Array;
  readonly slack: bigint;
}

/**
 * Coalitions with too little slack under a split. A coalition's slack is its own cost, less what
 * its members pay. After a search, the list is empty only if no coalition has too little, and a
 * list of one holds the coalition with the least.
 *
 * The split is given as surcharges: what each player pays above its Owen amount, in scaled money.
 * Slacks are numerators over the surcharges' denominator.
 */
export class Shortlist {
  /** By slack, the least first. */
  readonly coalitions: Listed[] = [];
  /** For steering a search. Every decision that is close must be made on the exact ones. */
  readonly roughSurcharges: Float64Array;
  roughCutoff: number;

  /** It takes up to `capacity` coalitions with less slack than `cutoff`, and none that `span` contains. */
  constructor(
    readonly surcharges: Fractions,
    public cutoff: bigint,
    private readonly capacity: number,
    readonly span?: Span,
  ) {
    const { numerators, denominator } = surcharges;
    this.roughSurcharges = Float64Array.from(numerators, (part) => toDouble(part, denominator));
    this.roughCutoff = toDouble(cutoff, denominator);
  }

  /** A search whose branches are slow to bound may stop here: a full list serves an LP, even if it is not the best. */
  get hasEnough(): boolean {
    return this.capacity > 1 && this.coalitions.length === this.capacity;
  }

  offer(isMember: Uint8Array, slack: bigint): void {
    if (slack >= this.cutoff) return;
    const { coalitions, capacity } = this;
    coalitions.push({ isMember: isMember.slice(), slack });
    coalitions.sort((a, b) => Number(a.slack - b.slack)).splice(capacity);
    if (coalitions.length < capacity) return;
    this.cutoff = coalitions[capacity - 1].slack;
    this.roughCutoff = toDouble(this.cutoff, this.surcharges.denominator);
  }
}
