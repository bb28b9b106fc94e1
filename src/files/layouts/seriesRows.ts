import { quote } from "../../errors/wording.js";
import { checkSize } from "../../situation/limits.js";
import {
  perSeries,
  REQUIRED_SERIES,
  type RequiredSeries as Series,
  SERIES_TABLE,
} from "../../situation/series.js";
import type { Findings } from "../sheets/findings.js";
import { LabelIndex } from "../sheets/labels.js";
import type { CellRef } from "../sheets/sheet.js";
import type { Layout } from "./layout.js";

/** Gathers the rows of the layouts that have a row per player and series, and a column per period. */
export class SeriesRows {
  readonly periods: LabelIndex;
  private readonly players: LabelIndex;
  private readonly rows = perSeries(REQUIRED_SERIES, () => new Map<number, CellRef>());

  constructor(private readonly findings: Findings) {
    this.periods = new LabelIndex("period", findings);
    this.players = new LabelIndex("player", findings);
  }

  /** `name` is the cell of the row that names its player. */
  add(name: CellRef, series: Series): void {
    const player = this.players.add(name);
    if (player === undefined) return;
    const earlier = this.rows[series].get(player);
    if (!earlier) return void this.rows[series].set(player, name);
    this.findings.reject(
      name,
      `${quote(this.players.labels[player].text)} already has its ${SERIES_TABLE[series].label} in row ` +
        `${earlier.row.number}. Keep one of the two.`,
    );
  }

  /** `columns` has each series' column for each period. `fix` says where a missing row belongs. */
  layout(columns: Record<Series, Map<number, number>>, fix: (series: Series) => string): Layout {
    const [players, periods] = [this.players.labels, this.periods.labels];
    checkSize(players.length, periods.length);
    return {
      players,
      periods,
      placeOf: (player, series, period) => {
        const name = this.rows[series].get(player);
        const column = columns[series].get(period);
        return name && column !== undefined
          ? { sheet: name.sheet, row: name.row, column }
          : undefined;
      },
      reportMissingRows: (player) => {
        const { text, place } = players[player];
        for (const series of REQUIRED_SERIES.filter((series) => !this.rows[series].has(player))) {
          this.findings.reject(
            place,
            `${quote(text)} has no row of ${SERIES_TABLE[series].label}. ${fix(series)}, or correct the spelling.`,
          );
        }
      },
    };
  }
}
