import { SERIES, snakeCase } from "../../situation/series.js";
import { escapeLabel, isEscaped } from "../sheets/labels.js";
import { isFilled, type Sheet, textOf } from "../sheets/sheet.js";
import { type Column, labelOf } from "./columns.js";
import type { Headings } from "./headings.js";
import type { Table } from "./table.js";

/** An export's labels may be anything, in any order, and must come back as they are. */
export function isExport({ isSavedAsExport, rows }: Sheet): boolean {
  if (!isSavedAsExport || rows.length < 2) return false;
  const [header, ...body] = rows;
  const names: readonly unknown[] = SERIES.map(snakeCase);
  const isAsWritten = (label: string): boolean => isEscaped(label) || escapeLabel(label) === label;
  return (
    header.cells.map(textOf).every(isAsWritten) &&
    body.every(({ cells }, at) => {
      const previous = body[at - 1]?.cells;
      const series = names.indexOf(cells[1]);
      const isInOrder =
        cells[0] === previous?.[0] ? series > names.indexOf(previous[1]) : series === 0;
      return (
        isInOrder &&
        isAsWritten(textOf(cells[0])) &&
        cells.length === header.cells.length &&
        cells.every(isFilled)
      );
    })
  );
}

export function exportedTable(sheet: Sheet, headings: Headings): Table {
  const [header, ...body] = sheet.rows;
  const columns = header.cells.map((cell, index): Column => ({
    index,
    heading: textOf(cell),
    place: { sheet, row: header, column: index },
    meaning: index < 2 ? headings.of(cell) : undefined,
    sample: index < 2 ? body.map(({ cells }) => cells[index]) : [],
    hasNumbers: index >= 2,
  }));
  const [player, series, ...periods] = columns;
  const values = periods.map((column) => ({ column, label: labelOf(column) }));
  return {
    sheet,
    header,
    body,
    columns,
    keys: { player, series },
    values,
    across: "period",
    owners: [],
    extraRows: [],
    isExport: true,
  };
}
