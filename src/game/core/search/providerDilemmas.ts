import { addPriceRises } from "./addPriceRises.js";
import type { Branch } from "./branch.js";

/** The player to branch on, and which way to try first. */
export interface Decision {
  readonly player: number;
  readonly isOutFirst: boolean;
}

/**
 * Tightens the bound. A provider whom the candidate lacks costs slack either way: in, it brings its
 * own; out, it raises prices for the others. So the lesser of the two can be added to the bound,
 * and for several providers at once if no price rise and no player's loss is counted twice.
 */
export class ProviderDilemmas {
  private readonly pricesWithout: Float64Array;
  /** Per period, the price up to which rises have been counted. */
  private readonly counted: Float64Array;
  /** Per player, how much more it can lose before the candidate would rather drop it. */
  private readonly headroom: Float64Array;
  private readonly losses: Float64Array;

  /** The search keeps `prices` and `slacks` up to date with the branch. */
  constructor(
    private readonly branch: Branch,
    private readonly demandByPeriod: readonly Float64Array[],
    private readonly prices: Float64Array,
    private readonly slacks: Float64Array,
  ) {
    this.pricesWithout = new Float64Array(prices.length);
    this.counted = new Float64Array(prices.length);
    this.headroom = new Float64Array(slacks.length);
    this.losses = new Float64Array(slacks.length);
  }

  /**
   * The slack that these missing providers add at least, counted until it is more than `enough`.
   * The decision is the most lopsided dilemma, whose worse side is the likeliest to be cut off.
   */
  weigh(providers: readonly number[], enough: number): { added: number; decision: Decision } {
    let decision: Decision = { player: providers[0], isOutFirst: false };
    let added = 0;
    if (!this.branch.canExclude()) return { added, decision };

    this.startCounting();
    let widestGap = 0;
    for (const player of providers) {
      const costIn = this.slacks[player];
      if (costIn <= 0) continue;
      const costOut = this.lossWithout(player);
      added += Math.min(costIn, costOut);
      if (added > enough) break;
      if (costOut > 0) this.count(Math.min(1, costIn / costOut));
      if (Math.abs(costIn - costOut) > widestGap) {
        widestGap = Math.abs(costIn - costOut);
        decision = { player, isOutFirst: costOut < costIn };
      }
    }
    return { added, decision };
  }

  private startCounting(): void {
    const { headroom, slacks } = this;
    const { isIn, isOut } = this.branch;
    this.counted.set(this.prices);
    for (let player = 0; player < slacks.length; player++) {
      if (isIn[player]) headroom[player] = Infinity;
      else headroom[player] = isOut[player] || slacks[player] > 0 ? 0 : -slacks[player];
    }
  }

  /** What the others lose if the provider is out, beyond what has been counted. */
  private lossWithout(provider: number): number {
    const { branch, pricesWithout, losses, headroom } = this;
    branch.exclude(provider);
    branch.lowestPrices(pricesWithout);
    branch.reopen();

    losses.fill(0);
    addPriceRises(losses, this.demandByPeriod, this.counted, pricesWithout);
    let total = 0;
    for (let player = 0; player < losses.length; player++) {
      if (losses[player] > headroom[player]) losses[player] = headroom[player];
      total += losses[player];
    }
    return total;
  }

  /** Uses up a part of the latest losses, and of the rises behind them. */
  private count(part: number): void {
    const { counted, pricesWithout, losses, headroom } = this;
    for (let player = 0; player < losses.length; player++) {
      headroom[player] -= part * losses[player];
    }
    for (let t = 0; t < counted.length; t++) {
      // Rounding up keeps prices whole, and so their differences exact.
      if (pricesWithout[t] > counted[t]) {
        counted[t] += Math.ceil(part * (pricesWithout[t] - counted[t]));
      }
    }
  }
}
