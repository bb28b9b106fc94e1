export interface CoalitionFilter {
  readonly size?: number;
  /** Distinct player positions, ascending. */
  readonly containing?: readonly number[];
}

/**
 * The non-empty coalitions that pass a filter, by size and then in player order:
 * {1} {2} {3} {1,2} {1,3} {2,3} {1,2,3}. They are counted, never listed, so any of the 2^n is
 * reached in O(n) steps.
 *
 * A coalition is the required players plus some picks from the rest, and ordering by the picks
 * orders the coalitions.
 */
export class CoalitionOrder {
  readonly count: bigint;
  private readonly required: readonly number[];
  private readonly optional: readonly number[];
  private readonly fewestPicks: number;

  constructor(playerCount: number, { size, containing = [] }: CoalitionFilter = {}) {
    const required = new Set(containing);
    this.required = containing;
    this.optional = [...Array(playerCount).keys()].filter((player) => !required.has(player));
    this.fewestPicks = Math.max(size ?? required.size, 1) - required.size;
    if (size === undefined) {
      this.count = 2n ** BigInt(this.optional.length) - BigInt(this.fewestPicks);
    } else this.count = size === 0 ? 0n : binomial(this.optional.length, this.fewestPicks);
  }

  /** The size of the coalition at `rank`, which counts from 0 and is below `count`. */
  sizeAt(rank: bigint): number {
    return this.required.length + this.locate(rank).pickCount;
  }

  /** The members of each coalition from `rank` on. */
  *from(rank: bigint): Generator<number[]> {
    if (rank >= this.count) return;
    const { pickCount, offset } = this.locate(rank);
    let picks = unrank(this.optional.length, pickCount, offset);
    for (let left = this.count - rank; left > 0n; left--) {
      yield [...this.required, ...picks.map((pick) => this.optional[pick])].sort((a, b) => a - b);
      picks = successor(this.optional.length, picks);
    }
  }

  private locate(rank: bigint): { pickCount: number; offset: bigint } {
    const n = this.optional.length;
    let pickCount = this.fewestPicks;
    let offset = rank;
    for (let block = binomial(n, pickCount); offset >= block; pickCount++) {
      offset -= block;
      block = (block * BigInt(n - pickCount)) / BigInt(pickCount + 1);
    }
    return { pickCount, offset };
  }
}

function binomial(n: number, k: number): bigint {
  if (k < 0 || k > n) return 0n;
  let ways = 1n;
  for (let i = 0; i < Math.min(k, n - k); i++) ways = (ways * BigInt(n - i)) / BigInt(i + 1);
  return ways;
}

/** The choice of `k` of `n` that stands at `rank` in dictionary order. */
function unrank(n: number, k: number, rank: bigint): number[] {
  const picks: number[] = [];
  let ways = binomial(n, k);
  for (let next = 0; picks.length < k; next++) {
    const waysWithNext = (ways * BigInt(k - picks.length)) / BigInt(n - next);
    if (rank < waysWithNext) {
      picks.push(next);
      ways = waysWithNext;
    } else {
      rank -= waysWithNext;
      ways -= waysWithNext;
    }
  }
  return picks;
}

/** The next choice of the same size, or after the last, the first that is one larger. */
function successor(n: number, picks: readonly number[]): number[] {
  const movable = picks.findLastIndex((pick, index) => pick < n - picks.length + index);
  if (movable < 0) return [...Array(picks.length + 1).keys()];
  return picks.map((pick, index) =>
    index < movable ? pick : picks[movable] + 1 + index - movable,
  );
}
