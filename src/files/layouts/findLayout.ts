import { Refusal } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";
import { perSeries, REQUIRED_SERIES, SERIES_TABLE } from "../../situation/series.js";
import { type Findings, problemAt } from "../sheets/findings.js";
import { type Row, type Sheet, textOf } from "../sheets/sheet.js";
import { fourSheetLayout } from "./fourSheetLayout.js";
import { type ColumnKind, HEADINGS, meaningOf, seriesOf } from "./headings.js";
import { type Layout, tableAt } from "./layout.js";
import { LONG_COLUMNS, longLayout } from "./longLayout.js";
import { wideLayout } from "./wideLayout.js";

/** How far down a header is looked for, and then a series below it. */
const ROWS_SEARCHED = 100;

interface Candidate {
  readonly sheets: readonly Sheet[];
  read(findings: Findings): Layout;
}

/** The one situation that the sheets hold. Hidden sheets count only if the others hold none. */
export function findLayout(sheets: readonly Sheet[], findings: Findings): Layout {
  const visible = candidatesIn(sheets.filter((sheet) => !sheet.hidden));
  const [found, rival] = visible.length > 0 ? visible : candidatesIn(sheets);
  if (!found) throw explainAbsence(sheets);
  if (rival) {
    const sheet = rival.sheets.find((own) => !found.sheets.includes(own)) ?? rival.sheets[0];
    const message =
      `Both this sheet and ${quote(textOf(found.sheets[0].name))} hold a situation. ` +
      "Delete or hide the one that is not meant.";
    throw new Refusal([problemAt({ sheet: sheet.name }, message)]);
  }
  for (const sheet of sheets) {
    if (!found.sheets.includes(sheet)) findings.note("Ignored sheets", quote(textOf(sheet.name)));
  }
  return found.read(findings);
}

function candidatesIn(sheets: readonly Sheet[]): Candidate[] {
  const tables = sheets.flatMap((sheet) => tableIn(sheet) ?? []);
  const named = perSeries(REQUIRED_SERIES, (series) =>
    sheets.filter((sheet) => seriesOf(sheet.name) === series),
  );
  if (REQUIRED_SERIES.some((series) => named[series].length === 0)) return tables;

  const read = (findings: Findings): Layout => {
    for (const [first, ...others] of Object.values(named)) {
      for (const { name } of others) {
        const message = `${quote(textOf(first.name))} is named for the same series. Rename or hide one.`;
        findings.problems.add(problemAt({ sheet: name }, message));
      }
    }
    return fourSheetLayout(
      perSeries(REQUIRED_SERIES, (series) => named[series][0]),
      findings,
    );
  };
  return [{ sheets: Object.values(named).flat(), read }, ...tables];
}

function tableIn(sheet: Sheet): Candidate | undefined {
  for (const [index, row] of sheet.rows.slice(0, ROWS_SEARCHED).entries()) {
    const roles = rolesIn(row);
    const [player, key] = [roles.indexOf("player"), roles.indexOf("series")];
    if (player < 0) continue;
    // Periods may be labelled like the long layout's columns, so the cells below decide.
    const below = sheet.rows.slice(index + 1, index + ROWS_SEARCHED);
    if (below.some(({ cells }) => seriesOf(cells[key]))) {
      return {
        sheets: [sheet],
        read: (findings) => wideLayout(tableAt(sheet, index), player, key, findings),
      };
    }
    if (LONG_COLUMNS.every((kind) => roles.includes(kind))) {
      return { sheets: [sheet], read: (findings) => longLayout(tableAt(sheet, index), findings) };
    }
  }
  return undefined;
}

function rolesIn(row: Row): (ColumnKind | undefined)[] {
  return row.cells.map((cell) => meaningOf(cell)?.kind);
}

/** Says what the nearest thing to a layout lacks. */
function explainAbsence(sheets: readonly Sheet[]): Refusal {
  const headers = sheets.flatMap((sheet) =>
    sheet.rows.slice(0, ROWS_SEARCHED).map((row) => {
      const roles = rolesIn(row);
      const missing = LONG_COLUMNS.filter((kind) => !roles.includes(kind));
      return { location: { sheet: sheet.name, row: row.number }, roles, missing };
    }),
  );
  const wide = headers.find(({ roles }) => roles.includes("player") && roles.includes("series"));
  const [long] = headers.sort((a, b) => a.missing.length - b.missing.length);
  const unnamed = REQUIRED_SERIES.filter(
    (series) => !sheets.some(({ name }) => seriesOf(name) === series),
  );

  if (long && long.missing.length <= 3 && !wide) {
    const lacks = (kind: ColumnKind): string =>
      `The header has no column for ${HEADINGS[kind]}. Add one, or rename the column that holds it.`;
    return new Refusal(long.missing.map((kind) => problemAt(long.location, lacks(kind))));
  }
  const seriesNames = REQUIRED_SERIES.map((series) => HEADINGS[series]).join(", ");
  if (wide) {
    const message = `No row below this header names a series. Give each player a row for each of ${seriesNames}.`;
    return new Refusal([problemAt(wide.location, message)]);
  }
  return Refusal.of(
    "INVALID_INPUT",
    unnamed.length < REQUIRED_SERIES.length
      ? `The workbook has no sheet of ${unnamed.map((series) => SERIES_TABLE[series].label).join(" or ")}. ` +
          `It needs four, named ${seriesNames}.`
      : `The file has no header that fits a layout. Start it with "player, period, ${seriesNames}", ` +
          'or with "player, series" and a column per period.',
  );
}
