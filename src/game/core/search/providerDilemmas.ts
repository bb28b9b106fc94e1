import type { Branch } from "./branch.js";

/** The player to branch on, and which way to try first. */
export interface Decision {
  readonly player: number;
  readonly isOutFirst: boolean;
}

/**
 * Tightens the search's bound. A provider whom the candidate lacks costs slack either way: in, it
 * brings its own; out, it raises prices for the others. So the lesser of the two can be added to
 * the bound, and for several providers at once if no price rise and no loss is counted twice.
 */
export class ProviderDilemmas {
  private readonly pricesWithout: Float64Array;
  /** Per period, the price up to which rises have been counted. */
  private readonly counted: Float64Array;
  /** The players with demand who are in, or whose slack is negative. Only they lose by a rise. */
  private readonly buyers: Int32Array;
  private buyerCount = 0;
  /** Per buyer, how much more it can lose before the candidate would rather drop it. */
  private readonly headroom: Float64Array;
  private readonly losses: Float64Array;

  /** The search keeps `prices` and `slacks` up to date with the branch. */
  constructor(
    private readonly branch: Branch,
    private readonly demand: Float64Array,
    private readonly hasDemand: readonly boolean[],
    private readonly prices: Float64Array,
    private readonly slacks: Float64Array,
  ) {
    this.pricesWithout = new Float64Array(prices.length);
    this.counted = new Float64Array(prices.length);
    this.buyers = new Int32Array(slacks.length);
    this.headroom = new Float64Array(slacks.length);
    this.losses = new Float64Array(slacks.length);
  }

  /**
   * The slack that these missing providers add at least, counted until it is more than `enough`.
   * The decision is the dilemma that costs most on both sides, so that both may be cut off soon.
   */
  weigh(providers: readonly number[], enough: number): { added: number; decision: Decision } {
    let decision: Decision = { player: providers[0], isOutFirst: false };
    let added = 0;
    if (!this.branch.canExclude()) return { added, decision };

    this.startCounting();
    let heaviest = 0;
    for (const player of providers) {
      const costIn = this.slacks[player];
      if (costIn <= 0) continue;
      const costOut = this.lossWithout(player);
      added += Math.min(costIn, costOut);
      if (added > enough) break;
      if (costOut > 0) this.count(Math.min(1, costIn / costOut));
      const weight = Math.min(costIn, costOut) + Math.max(costIn, costOut) / 10;
      if (weight > heaviest) {
        heaviest = weight;
        decision = { player, isOutFirst: costOut < costIn };
      }
    }
    return { added, decision };
  }

  private startCounting(): void {
    const { buyers, headroom, slacks, hasDemand } = this;
    const { isIn, isOut } = this.branch;
    this.counted.set(this.prices);
    let count = 0;
    for (let player = 0; player < slacks.length; player++) {
      if (!hasDemand[player] || isOut[player] || (slacks[player] >= 0 && !isIn[player])) continue;
      buyers[count] = player;
      headroom[count++] = isIn[player] ? Infinity : -slacks[player];
    }
    this.buyerCount = count;
  }

  /** What the buyers lose if the provider is out, beyond what has been counted. */
  private lossWithout(provider: number): number {
    const { branch, pricesWithout, counted, buyers, buyerCount, losses, headroom, demand } = this;
    branch.exclude(provider);
    branch.lowestPrices(pricesWithout);
    branch.reopen();

    for (let buyer = 0; buyer < buyerCount; buyer++) losses[buyer] = 0;
    for (let t = 0; t < counted.length; t++) {
      const rise = pricesWithout[t] - counted[t];
      if (rise <= 0 || pricesWithout[t] === Infinity) continue;
      for (let buyer = 0; buyer < buyerCount; buyer++) {
        losses[buyer] += rise * demand[buyers[buyer] * counted.length + t];
      }
    }
    let total = 0;
    for (let buyer = 0; buyer < buyerCount; buyer++) {
      if (losses[buyer] > headroom[buyer]) losses[buyer] = headroom[buyer];
      total += losses[buyer];
    }
    return total;
  }

  /** Uses up a part of the latest losses, and of the rises behind them. */
  private count(part: number): void {
    const { counted, pricesWithout, losses, headroom } = this;
    for (let buyer = 0; buyer < this.buyerCount; buyer++) headroom[buyer] -= part * losses[buyer];
    for (let t = 0; t < counted.length; t++) {
      // Rounding up keeps prices whole, and so their differences exact.
      if (pricesWithout[t] > counted[t] && pricesWithout[t] < Infinity) {
        counted[t] += Math.ceil(part * (pricesWithout[t] - counted[t]));
      }
    }
  }
}
