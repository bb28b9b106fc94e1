import { seededRandom } from "../../../numbers/seededRandom.js";

/** A prime small enough that 10,000 residues add up exactly in a double. */
const MODULUS = 2 ** 39 - 7;
const BIG_MODULUS = BigInt(MODULUS);

/** The non-zero entries of a vector, by player. */
type Vector = Map<number, bigint>;

/**
 * The coalitions whose totals follow from some fixed totals. It keeps the directions in which an
 * allocation can still move, in whole numbers modulo a prime, so that no rank rests on a tolerance.
 */
export class Span {
  /**
   * A random direction. A coalition is spanned when its weights add up to 0; any other does so with
   * a chance of 1 in 5e11.
   */
  readonly weights: Float64Array;
  private readonly directions: Vector[];
  private readonly random = seededRandom(1);

  /** Starts with only the total of all the players fixed. */
  constructor(playerCount: number) {
    this.weights = new Float64Array(playerCount);
    this.directions = Array.from(this.weights, (_, player) => new Map([[player, 1n]]));
    this.add([...this.weights.keys()]);
  }

  static cancelsOut(weightSum: number): boolean {
    return weightSum % MODULUS === 0;
  }

  /** How many more totals it takes to fix every amount. */
  freedom(): number {
    return this.directions.length;
  }

  /** From 0, with only the total of all the players fixed, to 1. */
  fractionFixed(): number {
    return 1 - this.freedom() / (this.weights.length - 1);
  }

  /** The answer is the same for a coalition and for the rest of the players. */
  contains(players: readonly number[]): boolean {
    return Span.cancelsOut(players.reduce((sum, player) => sum + this.weights[player], 0));
  }

  /** Fixes the total of a coalition that is not yet spanned. */
  add(players: readonly number[]): void {
    const coalition = new Set(players);
    const moving = this.directions
      .map((direction) => ({ direction, total: totalOver(coalition, direction) }))
      .filter(({ total }) => total !== 0n);
    const pivot = moving.reduce((a, b) => (b.direction.size < a.direction.size ? b : a));
    this.directions.splice(this.directions.indexOf(pivot.direction), 1);
    for (const { direction, total } of moving) {
      if (direction === pivot.direction) continue;
      for (const [player, entry] of direction) {
        direction.set(player, (entry * pivot.total) % BIG_MODULUS);
      }
      addMultiple(direction, pivot.direction, BIG_MODULUS - total);
    }
    this.drawWeights();
  }

  private drawWeights(): void {
    const mix: Vector = new Map();
    for (const direction of this.directions) {
      const factor = Math.floor((this.random() + this.random() / 2 ** 32) * MODULUS);
      addMultiple(mix, direction, BigInt(factor));
    }
    this.weights.fill(0);
    for (const [player, entry] of mix) this.weights[player] = Number(entry);
  }
}

function totalOver(coalition: ReadonlySet<number>, vector: Vector): bigint {
  let total = 0n;
  for (const [player, entry] of vector) if (coalition.has(player)) total += entry;
  return total % BIG_MODULUS;
}

function addMultiple(target: Vector, source: Vector, factor: bigint): void {
  for (const [player, entry] of source) {
    const sum = ((target.get(player) ?? 0n) + factor * entry) % BIG_MODULUS;
    if (sum === 0n) target.delete(player);
    else target.set(player, sum);
  }
}
