import type { Highs, Model } from "highs";
import { seededRandom } from "../../../numbers/seededRandom.js";
import { type Constraint, isSameCoalition } from "./constraint.js";

// HiGHS's tolerances are absolute, near 1e-7. With the core this wide, they are far below the
// accuracy that we promise, and far above the rounding of doubles.
const CORE_WIDTH = 1e5;
const TOLERANCE = 1e-6;

const DEVEX_PRICING = 1;

/** What to maximise: the level, or the surcharge of the player at this position. */
export type Objective = "level" | number;

export interface Solution {
  readonly value: number;
  readonly surcharges: Float64Array;
  readonly level: number;
  readonly rows: readonly Row[];
}

export interface Row {
  readonly constraint: Constraint;
  readonly dual: number;
  readonly isTight: boolean;
}

/**
 * A warm HiGHS model of surcharges that add up to 0, and of a level that some coalitions' slacks
 * must reach. All figures are in scaled money.
 *
 * Each surcharge is the sum of two columns, one from an anchor upward and one from 0 downward, so
 * that straying from the anchor can have a price.
 */
export class CoreLp {
  /** Differences below this are the solver's noise. */
  readonly tolerance: number;
  private readonly model: Model;
  private readonly unit: number;
  private readonly levelColumn: number;
  private objective: Objective = "level";
  /** By row. Null for an equation, which stays for good. */
  private constraints: (Constraint | null)[] = [null];

  /** `width` is about the largest surcharge in the core. */
  constructor(
    private readonly highs: Highs,
    private readonly playerCount: number,
    width: number,
  ) {
    this.unit = width / CORE_WIDTH;
    this.tolerance = TOLERANCE * this.unit;
    this.levelColumn = 2 * playerCount;
    this.model = highs.createModel();
    // Presolve, scaling and exact edge weights would each be redone at every warm start.
    this.model.options.set({
      output_flag: false,
      presolve: "off",
      simplex_scale_strategy: 0,
      simplex_dual_edge_weight_strategy: DEVEX_PRICING,
    });
    this.model.changeObjectiveSense(highs.constants.objectiveSense.maximize);
    for (let player = 0; player < playerCount; player++) this.model.addVar(0, Infinity);
    for (let player = 0; player < playerCount; player++) this.model.addVar(-Infinity, 0);
    this.model.addVar(-Infinity, Infinity);
    const indices = [...Array(this.levelColumn).keys()];
    this.model.addRow(0, 0, { indices, values: indices.map(() => 1) });
  }

  has(constraint: Constraint): boolean {
    return this.constraints.some((held) => held !== null && isSameCoalition(held, constraint));
  }

  add(constraint: Constraint): void {
    const { players, sign, limit } = constraint;
    const columns = [...players, ...players.map((player) => this.playerCount + player)];
    this.model.addRow(-Infinity, limit / this.unit, {
      indices: [...columns, this.levelColumn],
      values: [...columns.map(() => sign), 1],
    });
    this.constraints.push(constraint);
  }

  remove(test: (constraint: Constraint) => boolean): void {
    const mask = this.constraints.map((constraint) => constraint !== null && test(constraint));
    this.model.deleteRows({ kind: "mask", mask });
    this.constraints = this.constraints.filter((_, row) => !mask[row]);
  }

  /** Holds the coalition at this slack, whatever the level does later. */
  fix(constraint: Constraint, slack: number): void {
    const row = this.constraints.indexOf(constraint);
    const total = (constraint.limit - slack) / this.unit;
    this.model.changeCoefficient(row, this.levelColumn, 0);
    this.model.changeRowBounds(row, total, total);
    this.constraints[row] = null;
  }

  anchorAt(surcharges: Float64Array): void {
    this.model.changeColsBounds(
      { kind: "range", from: 0, to: this.playerCount - 1 },
      surcharges.map((surcharge) => surcharge / this.unit),
      surcharges.map(() => Infinity),
    );
  }

  /** A unit of distance from the anchor costs about `pull`. A player's objective sets the level to 0. */
  aim(objective: Objective, pull: number): void {
    const { playerCount, levelColumn } = this;
    const gains = new Float64Array(levelColumn + 1);
    const random = seededRandom(1);
    for (let player = 0; player < playerCount; player++) {
      // Equal pulls would leave ties between the players, and the LP free to wander among them.
      const ownPull = pull * (1 + random());
      gains[player] = -ownPull;
      gains[playerCount + player] = ownPull;
    }
    const columns = objective === "level" ? [levelColumn] : [objective, playerCount + objective];
    for (const column of columns) gains[column] += 1;
    this.model.changeColsCost({ kind: "range", from: 0, to: levelColumn }, gains);
    if (objective !== "level") this.model.changeColBounds(levelColumn, 0, 0);
    this.objective = objective;
  }

  solve(): Solution {
    const { model, playerCount, unit, objective } = this;
    const { modelStatus } = model.run();
    if (modelStatus !== this.highs.constants.modelStatus.optimal) {
      throw new Error(`The linear program ended without an optimum, in status ${modelStatus}.`);
    }

    const { colValue, rowValue, rowDual } = model.getSolution();
    const surcharges = colValue
      .subarray(0, playerCount)
      .map((upward, player) => (upward + colValue[playerCount + player]) * unit);
    const level = colValue[this.levelColumn] * unit;
    const rows = this.constraints.flatMap((constraint, row) => {
      if (!constraint) return [];
      const isTight = constraint.limit / unit - rowValue[row] < TOLERANCE;
      return { constraint, dual: Math.abs(rowDual[row]), isTight };
    });
    return {
      value: objective === "level" ? level : surcharges[objective],
      surcharges,
      level,
      rows,
    };
  }

  dispose(): void {
    this.model.dispose();
  }
}
