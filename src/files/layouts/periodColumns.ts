import { quote } from "../../errors/wording.js";
import { checkSize } from "../../situation/limits.js";
import type { Findings } from "../sheets/findings.js";
import { isRemark, isSummary, type LabelIndex } from "../sheets/labels.js";
import { holdsNumber, textOf } from "../sheets/sheet.js";
import { headingAt, type Table } from "./layout.js";
import { noteOtherColumns } from "./noteOtherColumns.js";

/** The column of each period, by its position in `periods`. They lie right of the `keyColumns`. */
export function periodColumns(
  table: Table,
  keyColumns: readonly number[],
  periods: LabelIndex,
  findings: Findings,
): Map<number, number> {
  const withNumbers = new Set<number>();
  let width = table.header.cells.length;
  for (const { cells } of table.body) {
    width = Math.max(width, cells.length);
    cells.forEach((cell, column) => {
      if (!withNumbers.has(column) && holdsNumber(cell)) withNumbers.add(column);
    });
  }

  const columns = new Map<number, number>();
  const first = Math.max(...keyColumns) + 1;
  for (let column = first; column < width; column++) {
    const heading = textOf(table.header.cells[column]);
    if (heading === "" ? !withNumbers.has(column) : isSummary(heading) || isRemark(heading)) {
      continue;
    }
    const place = headingAt(table, column);
    const period = periods.add(place);
    if (period === undefined) continue;
    if (!columns.has(period)) columns.set(period, column);
    else {
      findings.reject(
        place,
        `Period ${quote(heading)} is repeated. Give each column its own label.`,
      );
    }
  }
  checkSize(1, periods.labels.length);
  if (columns.size === 0) {
    findings.reject(
      headingAt(table, first),
      "The header has no periods from here on. Put the names first, then a column for each period.",
    );
    throw findings.problems.refusal();
  }
  noteOtherColumns(table, [...keyColumns, ...columns.values()], findings);
  return columns;
}
