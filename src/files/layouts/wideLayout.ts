import { quote } from "../../errors/wording.js";
import { perSeries, REQUIRED_SERIES } from "../../situation/series.js";
import type { Findings } from "../sheets/findings.js";
import { textOf } from "../sheets/sheet.js";
import { dataRows } from "./dataRows.js";
import { HEADINGS, seriesOf } from "./headings.js";
import type { Layout, Table } from "./layout.js";
import { noteScaledUnit } from "./noteScaledUnit.js";
import { periodColumns } from "./periodColumns.js";
import { SeriesRows } from "./seriesRows.js";

/** A row per player and series, named in the columns `player` and `key`, then a column per period. */
export function wideLayout(table: Table, player: number, key: number, findings: Findings): Layout {
  const { sheet } = table;
  const rows = new SeriesRows(findings);
  const columns = periodColumns(table, [player, key], rows.periods, findings);
  for (const row of dataRows(table, { player, key, values: [...columns.values()] }, findings)) {
    const heading = textOf(row.cells[key]);
    const series = seriesOf(heading);
    if (series) {
      noteScaledUnit(heading, findings);
      rows.add({ sheet, row, column: player }, series);
    } else if (heading === "") {
      findings.reject({ sheet, row, column: key }, "The series is empty. Fill it in.");
    } else {
      const item = `${quote(heading)} of ${quote(textOf(row.cells[player]))}`;
      findings.note("Ignored other series", item);
    }
  }
  return rows.layout(
    perSeries(REQUIRED_SERIES, () => columns),
    (series) => `Add one with the series ${HEADINGS[series]}`,
  );
}
