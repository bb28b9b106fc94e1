import type { Highs } from "highs";
import { Refusal } from "../../../errors/refusal.js";
import { type Fractions, gcd, toDouble } from "../../../numbers/fractions.js";
import { type Equation, solveExactly } from "../../../numbers/solveExactly.js";
import { MoveLp, type Shape } from "./moveLp.js";

/** A row of the LP, with how far the current point is from its limit, over the point's denominator. */
export interface Row extends Shape {
  hasLevel: boolean;
  isEquation: boolean;
  slack: bigint;
}

/**
 * Weights for tight rows, under which they add up to "the level is at most this": an exact dual
 * solution. Each of these rows is tight in every optimum.
 */
export type Proof = ReadonlyMap<Row, bigint>;

// Each step shrinks the largest violation about a billionfold, so this is far more than enough.
const MAX_STEPS = 200;

/**
 * Maximises a level over surcharges that add up to 0, in exact fractions. HiGHS only chooses which
 * rows the next move makes tight. The move itself, every slack and the proof of an optimum are exact.
 * See docs/algorithms.md#exact-answers-from-a-floating-point-solver.
 */
export class CoreLp {
  rows: readonly Row[] = [];
  /** The numerators of the current point: each player's surcharge, and then the level. */
  private point: bigint[];
  private denominator = 1n;
  private readonly moves: MoveLp;

  /** Starts at the Owen point, with the level at 0. */
  constructor(
    highs: Highs,
    private readonly playerCount: number,
  ) {
    this.moves = new MoveLp(highs, playerCount);
    this.point = Array<bigint>(playerCount + 1).fill(0n);
    const players = [...Array(playerCount).keys()];
    this.add({ players, sign: 1, hasLevel: false, isEquation: true, slack: 0n });
  }

  get surcharges(): Fractions {
    return { numerators: this.point.slice(0, -1), denominator: this.denominator };
  }

  get level(): bigint {
    return this.point[this.playerCount];
  }

  add(row: Row): Row {
    this.moves.addRow(row);
    this.rows = [...this.rows, row];
    return row;
  }

  remove(test: (row: Row) => boolean): void {
    const mask = this.rows.map((row) => !row.isEquation && test(row));
    this.moves.deleteRows(mask);
    this.rows = this.rows.filter((_, index) => !mask[index]);
  }

  /** Holds a tight row's total where it is, whatever the level does later. */
  fix(row: Row): void {
    this.moves.dropLevel(this.rows.indexOf(row));
    row.hasLevel = false;
    row.isEquation = true;
  }

  /** Gives each of `rows` a new limit, in scaled money. */
  setLimits(rows: readonly Row[], { numerators, denominator }: Fractions): void {
    const oldDenominator = this.denominator;
    this.scale(denominator);
    rows.forEach(
      (row, index) =>
        (row.slack = numerators[index] * oldDenominator - this.leftSide(row, this.point)),
    );
  }

  /** Moves to these surcharges, and the level to 0. They must keep every equation. */
  moveTo({ numerators, denominator }: Fractions): void {
    const distances = this.point.map(
      (value, index) => (numerators.at(index) ?? 0n) * this.denominator - value * denominator,
    );
    this.move({ numerators: distances, denominator });
  }

  /** Moves to the highest level that the rows allow, unless the distance from `start`, weighed by `pull`, costs more. */
  climb(start: Fractions, pull: number): void {
    this.moveTo(start);
    this.moves.setPull(pull);
    let size = this.rows.map(({ slack }) => (slack < 0n ? -slack : slack)).reduce(larger, 1n);
    // What a step overlooked beside large slacks is a violation, and the next step's whole scale.
    for (let steps = 0; size > 0n; steps++) {
      if (steps === MAX_STEPS) refuse();
      this.step(size);
      size = this.rows
        .map(({ slack, isEquation }) => (isEquation && slack > 0n ? slack : -slack))
        .reduce(larger);
    }
  }

  /** Null if the level can still rise. */
  proveOptimal(): Proof | null {
    const { rows, playerCount } = this;
    // Only which rows are tight matters here, so no scale can hide anything.
    this.moves.setPull(0);
    const { duals } =
      this.moves.solve(
        rows,
        rows.map(({ slack }) => Number(slack > 0n)),
      ) ?? refuse();
    const support = rows.filter((_, index) => duals[index] !== 0);

    const columns = this.point.map((_, column): Equation => ({
      terms: new Map(),
      constant: BigInt(column === playerCount),
    }));
    support.forEach((row, unknown) => {
      for (const [column, entry] of this.termsOf(row)) columns[column].terms.set(unknown, entry);
    });
    const { numerators } = solveExactly(columns, support.length) ?? refuse();
    const weights = new Map(
      support
        .map((row, index) => [row, numerators[index]] as const)
        .filter(([row, weight]) => !row.isEquation && weight !== 0n),
    );
    return [...weights].every(([row, weight]) => weight > 0n && row.slack === 0n) ? weights : null;
  }

  dispose(): void {
    this.moves.dispose();
  }

  /** One move. HiGHS sees the slacks in proportion to `size`, and is blind to those far below it. */
  private step(size: bigint): void {
    const { rows } = this;
    const { isMoving, isTight } =
      this.moves.solve(
        rows,
        rows.map(({ slack }) => toDouble(slack, size)),
      ) ?? refuse();
    const equations = rows
      .filter((_, index) => isTight[index])
      .map((row) => ({ terms: new Map(this.termsOf(row, isMoving)), constant: row.slack }));
    this.move(solveExactly(equations, this.point.length) ?? refuse());
  }

  private termsOf(
    { players, sign, hasLevel }: Row,
    isMoving?: readonly boolean[],
  ): [number, bigint][] {
    const entry = BigInt(sign);
    const terms = players
      .filter((player) => isMoving?.[player] ?? true)
      .map((player): [number, bigint] => [player, entry]);
    return hasLevel ? [...terms, [this.playerCount, 1n]] : terms;
  }

  /** The distances are in units of the current denominator. */
  private move({ numerators: distances, denominator }: Fractions): void {
    this.scale(denominator);
    this.point = this.point.map((value, index) => value + distances[index]);
    for (const row of this.rows) row.slack -= this.leftSide(row, distances);

    const divisor = gcd([this.denominator, ...this.point, ...this.rows.map(({ slack }) => slack)]);
    if (divisor > 1n) this.rewrite((numerator) => numerator / divisor);
  }

  private leftSide({ players, sign, hasLevel }: Row, point: readonly bigint[]): bigint {
    let sum = 0n;
    for (const player of players) if (point[player] !== 0n) sum += point[player];
    return (sign > 0 ? sum : -sum) + (hasLevel ? point[this.playerCount] : 0n);
  }

  private scale(factor: bigint): void {
    if (factor > 1n) this.rewrite((numerator) => numerator * factor);
  }

  private rewrite(change: (value: bigint) => bigint): void {
    this.denominator = change(this.denominator);
    this.point = this.point.map(change);
    for (const row of this.rows) row.slack = change(row.slack);
  }
}

const larger = (a: bigint, b: bigint): bigint => (b > a ? b : a);

export function unverified(): Refusal {
  return Refusal.of(
    "LIMIT_EXCEEDED",
    "The linear program for this result could not be solved exactly, so there is no answer. " +
      "Use the Owen point, which needs none, or try fewer players.",
  );
}

function refuse(): never {
  throw unverified();
}
