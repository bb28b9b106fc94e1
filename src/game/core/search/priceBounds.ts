import type { Highs, Model } from "highs";
import { toDouble } from "../../../numbers/fractions.js";
import { createWarmModel } from "../lp/createWarmModel.js";

/** Per player, what it would pay above its Owen amount at some prices. No coalition costs less than its members' sum. */
export type Bound = readonly bigint[];

export interface Relaxed {
  /** Per player, from 0 for out to 1 for in. */
  readonly shares: Float64Array;
  /** The bounds that together do best, each with a positive weight. */
  readonly mix: readonly { readonly bound: Bound; readonly weight: bigint }[];
}

const MAX_BOUNDS = 150;
const WEIGHT_SCALE = 2 ** 30;
// Beside the surcharges, larger entries all mean the same, and would only upset the solver.
const LARGEST_ENTRY = 1e5;

/**
 * A linear program for the least slack that the bounds found so far allow, if players may be partly
 * in. It only chooses a mix of bounds: any mix is a true bound, so its rounding can do no harm.
 */
export class PriceBounds {
  private bounds: Bound[] = [];
  private readonly model: Model;
  private readonly unit: bigint;

  /** `surcharges` are in scaled money. Dispose of it after use. */
  constructor(
    private readonly highs: Highs,
    surcharges: Float64Array,
  ) {
    const unit = Math.max(
      1,
      Math.ceil(Math.min(Math.max(...surcharges.map(Math.abs)), Number.MAX_VALUE)),
    );
    this.unit = BigInt(unit);
    this.model = createWarmModel(highs);
    surcharges.forEach(() => this.model.addVar(0, 1));
    this.model.addVar(-Infinity, Infinity);
    this.model.changeColsCost({ kind: "range", from: 0, to: surcharges.length }, [
      ...surcharges.map((part) => -part / unit),
      1,
    ]);
    // The joint prices.
    this.add(Array<bigint>(surcharges.length).fill(0n));
  }

  add(bound: Bound): void {
    const entries = bound.map((rise) =>
      Math.max(-LARGEST_ENTRY, Math.min(toDouble(rise, this.unit), LARGEST_ENTRY)),
    );
    const indices = [...entries.keys()].filter((player) => Math.abs(entries[player]) > 1e-8);
    this.model.addRow(-Infinity, 0, {
      indices: [...indices, entries.length],
      values: [...indices.map((player) => entries[player]), -1],
    });
    this.bounds.push(bound);
  }

  solve(isIn: Uint8Array, isOut: Uint8Array): Relaxed {
    const { model, bounds } = this;
    model.changeColsBounds(
      { kind: "range", from: 0, to: isIn.length - 1 },
      [...isIn],
      [...isOut].map((out) => 1 - out),
    );
    const isSolved = model.run().modelStatus === this.highs.constants.modelStatus.optimal;
    const { colValue, rowDual, rowValue } = model.getSolution();
    const mix = bounds.flatMap((bound, row) => {
      const weight = isSolved ? Math.round(Math.abs(rowDual[row]) * WEIGHT_SCALE) : 0;
      return weight > 0 ? { bound, weight: BigInt(weight) } : [];
    });
    if (isSolved && bounds.length > MAX_BOUNDS) this.dropLoosest(rowValue);
    return {
      shares: isSolved ? colValue.slice(0, isIn.length) : Float64Array.from(isIn),
      mix: mix.length > 0 ? mix : [{ bound: bounds[bounds.length - 1], weight: 1n }],
    };
  }

  dispose(): void {
    this.model.dispose();
  }

  private dropLoosest(rowValues: Float64Array): void {
    const median = Math.min(rowValues.toSorted()[rowValues.length >> 1], -1e-6);
    const mask = Array.from(rowValues, (value) => value < median);
    this.model.deleteRows({ kind: "mask", mask });
    this.bounds = this.bounds.filter((_, row) => !mask[row]);
  }
}
