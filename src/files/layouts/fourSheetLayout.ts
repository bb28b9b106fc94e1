import { quote } from "../../errors/wording.js";
import {
  perSeries,
  REQUIRED_SERIES,
  type RequiredSeries as Series,
} from "../../situation/series.js";
import { describeLocation, describePlace, type Findings, problemAt } from "../sheets/findings.js";
import { holdsNumber, isFilled, type Row, type Sheet, textOf } from "../sheets/sheet.js";
import { dataRows } from "./dataRows.js";
import { meaningOf, seriesOf } from "./headings.js";
import { headingAt, isNeverCharged, type Layout, type Table, tableAt } from "./layout.js";
import { noteScaledUnit } from "./noteScaledUnit.js";
import { periodColumns } from "./periodColumns.js";
import { SeriesRows } from "./seriesRows.js";

/** A sheet per series, each players by periods. The demand sheet sets the order of both. */
export function fourSheetLayout(sheets: Record<Series, Sheet>, findings: Findings): Layout {
  const rows = new SeriesRows(findings);
  const tables = perSeries(REQUIRED_SERIES, (series) => findTable(sheets[series], findings));
  const columns = perSeries(REQUIRED_SERIES, (series) => {
    const { table, player } = tables[series];
    const own = periodColumns(table, [player], rows.periods, findings);
    for (const row of dataRows(table, { player, values: [...own.values()] }, findings)) {
      rows.add({ sheet: table.sheet, row, column: player }, series);
    }
    return own;
  });

  const { labels } = rows.periods;
  for (const series of REQUIRED_SERIES) {
    const { table, player } = tables[series];
    noteScaledUnit(textOf(table.sheet.name), findings);
    labels.forEach(({ text, place }, period) => {
      if (columns[series].has(period) || isNeverCharged(series, period, labels.length)) return;
      findings.reject(
        headingAt(table, player),
        `The header lacks period ${quote(text)}, which ${describePlace(place)} has. ` +
          "Give all four sheets the same periods.",
      );
    });
    if ([...columns[series].keys()].some((period, index) => period !== index)) {
      const heading = "Matched the periods by label, in the order of the demand sheet, on";
      findings.note(heading, describeLocation({ sheet: table.sheet.name }));
    }
  }
  return rows.layout(columns, (series) => `Add one to sheet ${quote(textOf(sheets[series].name))}`);
}

/** The header is the first row that spans most of the sheet and has a fitting cell above the names. */
function findTable(sheet: Sheet, findings: Findings): { table: Table; player: number } {
  const filled = ({ cells }: Row): number => cells.filter(isFilled).length;
  const widest = sheet.rows.reduce((most, row) => Math.max(most, filled(row)), 0);
  const wide = sheet.rows.filter(
    (row) => filled(row) - 1 > (widest - 1) / 2 || filled(row) === widest - 1,
  );

  for (const row of wide) {
    const player = row.cells.findIndex((cell) => meaningOf(cell)?.kind === "player");
    if (player >= 0 && row.cells.slice(player + 1).some(isFilled)) {
      return { table: tableAt(sheet, sheet.rows.indexOf(row)), player };
    }
  }

  // Pivot tables leave the corner empty, or put the name of the series in it.
  const player =
    wide.findLast((row) => row.cells.some(holdsNumber))?.cells.findIndex(isFilled) ?? 0;
  const header = wide.find((row) => row.cells.slice(player + 1).some(isFilled));
  const corner = header?.cells[player];
  if (!header || (isFilled(corner) && !seriesOf(corner))) {
    findings.problems.add(
      problemAt(
        { sheet: sheet.name, row: header?.number ?? 1, column: player + 1 },
        'The sheet needs a header: "player", then a column per period. Give it a row per player below that.',
      ),
    );
    throw findings.problems.refusal();
  }
  const heading = 'Took rows for players and columns for periods, as no header says "player" on';
  findings.note(heading, describeLocation({ sheet: sheet.name }));
  return { table: tableAt(sheet, sheet.rows.indexOf(header)), player };
}
