import type { DecimalMark } from "../numbers/typedNumbers.js";
import type { ParsedSituation } from "../situation/parseSituation.js";
import { checkRecords } from "./records/checkRecords.js";
import { collectRecords } from "./records/collectRecords.js";
import type { Findings } from "./sheets/findings.js";
import type { Sheet } from "./sheets/sheet.js";
import { chooseParts, type Part } from "./tables/chooseParts.js";
import { describeTables, rowsShown } from "./tables/describeTables.js";
import { findTables } from "./tables/findTables.js";
import type { Headings } from "./tables/headings.js";
import { linesOf, type RowFilter } from "./tables/lines.js";
import { noteColumns, noteUnreadTables } from "./tables/noteUnread.js";
import { requireSituation } from "./tables/requireSituation.js";

export interface ReadOptions {
  readonly headings: Headings;
  readonly only: readonly RowFilter[];
  readonly decimalMark?: DecimalMark;
}

/** The situation in the cells of a file: sheets are cut into tables, tables become records, and those are checked. */
export function readSheets(
  sheets: readonly Sheet[],
  { headings, only, decimalMark }: ReadOptions,
  findings: Findings,
): ParsedSituation {
  findings.reading.rows = rowsShown(sheets.at(0)?.rows ?? []);
  const tables = findTables(sheets, headings);
  let parts: Part[] = [];
  try {
    parts = chooseParts(linesOf(tables, only, findings.problems), headings, findings);
  } finally {
    // The headings matter most when the file is refused.
    describeTables(tables, parts, headings, findings);
  }
  requireSituation(sheets, tables, parts, headings, findings);
  noteUnreadTables(sheets, tables, parts, headings, findings);
  for (const part of parts) noteColumns(part, only, findings);

  const records = collectRecords(parts, headings, findings);
  headings.reportUnmatched(findings.problems);
  return checkRecords(records, decimalMark, findings);
}
