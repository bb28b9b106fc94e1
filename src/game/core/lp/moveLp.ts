import type { Highs, Model } from "highs";
import { seededRandom } from "../../../numbers/seededRandom.js";
import { createWarmModel } from "./createWarmModel.js";

/** A row's left side: `sign` times these players' surcharges, plus the level if it has that. */
export interface Shape {
  readonly players: readonly number[];
  readonly sign: 1 | -1;
  readonly hasLevel: boolean;
  readonly isEquation: boolean;
}

export interface Move {
  /** Per player, whether the basis lets its surcharge change. */
  readonly isMoving: readonly boolean[];
  /** Per row, whether the basis holds it at its limit. */
  readonly isTight: readonly boolean[];
  readonly duals: Float64Array;
}

// HiGHS's tolerances are absolute, near 1e-7. With a slack of 1 shown as this, they are far below
// what matters, and far above the rounding of doubles.
const MAGNIFICATION = 1e3;
// A limit further off than this cannot matter to the move, and would only upset the solver.
const FAR = 1e12;

/**
 * A warm HiGHS model of the next move from the current point. Each player has a column for moving
 * up and one for moving down, so that distance can count against the objective, which is the level.
 */
export class MoveLp {
  private readonly model: Model;
  private readonly levelColumn: number;

  constructor(
    private readonly highs: Highs,
    private readonly playerCount: number,
  ) {
    this.levelColumn = 2 * playerCount;
    this.model = createWarmModel(highs);
    this.model.changeObjectiveSense(highs.constants.objectiveSense.maximize);
    for (let player = 0; player < playerCount; player++) this.model.addVar(0, Infinity);
    for (let player = 0; player < playerCount; player++) this.model.addVar(-Infinity, 0);
    this.model.addVar(-Infinity, Infinity);
  }

  addRow({ players, sign, hasLevel }: Shape): void {
    const columns = [...players, ...players.map((player) => this.playerCount + player)];
    const values = columns.map(() => sign);
    this.model.addRow(
      -Infinity,
      0,
      hasLevel
        ? { indices: [...columns, this.levelColumn], values: [...values, 1] }
        : { indices: columns, values },
    );
  }

  deleteRows(mask: boolean[]): void {
    this.model.deleteRows({ kind: "mask", mask });
  }

  dropLevel(row: number): void {
    this.model.changeCoefficient(row, this.levelColumn, 0);
  }

  /** Makes a unit of distance count as about `pull` units of the level. */
  setPull(pull: number): void {
    const { playerCount, levelColumn } = this;
    const gains = new Float64Array(levelColumn + 1).fill(1);
    const random = seededRandom(1);
    for (let player = 0; player < playerCount; player++) {
      // Equal pulls would leave ties between the players, and the LP free to wander among them.
      gains[playerCount + player] = pull * (1 + random());
      gains[player] = -gains[playerCount + player];
    }
    this.model.changeColsCost({ kind: "range", from: 0, to: levelColumn }, gains);
  }

  /** The best move within these slacks, one per row. Null if HiGHS finds none. */
  solve(rows: readonly Shape[], slacks: readonly number[]): Move | null {
    const { model, playerCount } = this;
    const { modelStatus, basisStatus } = this.highs.constants;
    const upper = slacks.map((slack) => Math.min(slack * MAGNIFICATION, FAR));
    const lower = upper.map((limit, row) => (rows[row].isEquation ? limit : -Infinity));
    model.changeRowsBounds({ kind: "range", from: 0, to: rows.length - 1 }, lower, upper);
    if (model.run().modelStatus !== modelStatus.optimal) return null;

    const { colStatus, rowStatus } = model.getBasis();
    return {
      isMoving: Array.from({ length: playerCount }, (_, player) =>
        [player, playerCount + player].some((column) => colStatus[column] === basisStatus.basic),
      ),
      isTight: Array.from(rowStatus, (status) => status !== basisStatus.basic),
      duals: model.getSolution().rowDual,
    };
  }

  dispose(): void {
    this.model.dispose();
  }
}
