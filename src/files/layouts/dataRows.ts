import { quote } from "../../errors/wording.js";
import { describeLocation, type Findings } from "../sheets/findings.js";
import { isErrorValue, isSummary } from "../sheets/labels.js";
import { holdsNumber, isFilled, type Row, textOf } from "../sheets/sheet.js";
import { headingAt, type Table } from "./layout.js";

export interface Columns {
  readonly player: number;
  /** The period or series that tells a player's rows apart, where it has several. */
  readonly key?: number;
  readonly values: readonly number[];
}

/** The rows that hold data. Leaves out, with a warning, units, footnotes and subtotals. */
export function dataRows(table: Table, columns: Columns, findings: Findings): Row[] {
  const { sheet, header, body } = table;
  const playerOf = (row: Row): string => textOf(row.cells[columns.player]);
  const keyOf = (row: Row): string => textOf(row.cells[columns.key ?? columns.player]);
  const hasNumber = (row: Row): boolean =>
    columns.values.some((at) => holdsNumber(row.cells[at]) || isErrorValue(textOf(row.cells[at])));
  const numbered = body.filter(hasNumber);
  const [players, keys] = [playerOf, keyOf].map((of) => new Set(numbered.map(of)));

  const isHeader = (row: Row): boolean =>
    (playerOf(row) === playerOf(header) && keyOf(row) === keyOf(header)) ||
    (!hasNumber(row) && [playerOf, keyOf].every((of) => row.cells.includes(of(header))));
  const isSubtotal = (row: Row): boolean =>
    keyOf(row) === ""
      ? isSummary(playerOf(row))
      : columns.key !== undefined && isSummary(keyOf(row));
  // A known player or period without numbers is a gap to report, not a footnote.
  const isText = (row: Row): boolean =>
    !hasNumber(row) &&
    (playerOf(row) === "" ||
      keyOf(row) === "" ||
      !(players.has(playerOf(row)) || keys.has(keyOf(row))));
  const ignore = (what: string, row: Row): void => {
    const place = describeLocation({ sheet: sheet.name, row: row.number });
    findings.note(`Ignored ${what}`, `${place} (${quote(textOf(row.cells.find(isFilled)))})`);
  };

  const rows = body.filter((row) => {
    if (isHeader(row)) {
      if (row.cells.every((cell, at) => textOf(cell) === textOf(header.cells[at]))) return false;
      findings.reject(
        { sheet, row, column: columns.player },
        `This header differs from the one in row ${header.number}. Put all rows under one header.`,
      );
    } else if (isText(row)) ignore("rows without numbers", row);
    else if (isSubtotal(row)) ignore("totals", row);
    else return true;
    return false;
  });
  if (rows.length === 0) {
    findings.reject(
      headingAt(table, columns.player),
      "No row below this header has numbers. Add the players' values.",
    );
    throw findings.problems.refusal();
  }
  return rows;
}
