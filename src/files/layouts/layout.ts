import type { RequiredSeries as Series } from "../../situation/series.js";
import type { Label } from "../sheets/labels.js";
import type { CellRef, Row, Sheet } from "../sheets/sheet.js";

/** Where a file keeps each value of its situation. Players and periods are given by position. */
export interface Layout {
  readonly players: readonly Label[];
  readonly periods: readonly Label[];
  /** Undefined where the row or column is missing. */
  placeOf(player: number, series: Series, period: number): CellRef | undefined;
  /** Waits to be asked, because a row of totals need not be complete. */
  reportMissingRows(player: number): void;
}

/** A header and the rows below it. */
export interface Table {
  readonly sheet: Sheet;
  readonly header: Row;
  readonly body: readonly Row[];
}

export function tableAt(sheet: Sheet, headerIndex: number): Table {
  return { sheet, header: sheet.rows[headerIndex], body: sheet.rows.slice(headerIndex + 1) };
}

export function headingAt({ sheet, header }: Table, column: number): CellRef {
  return { sheet, row: header, column };
}

/** Nothing is held or owed beyond the last period, so a file may leave those two costs out. */
export function isNeverCharged(series: Series, period: number, periodCount: number): boolean {
  return period === periodCount - 1 && (series === "holdingCost" || series === "backlogCost");
}
