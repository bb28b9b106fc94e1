import { quote } from "../../errors/wording.js";
import { checkSize } from "../../situation/limits.js";
import { REQUIRED_SERIES, type RequiredSeries as Series } from "../../situation/series.js";
import type { Findings } from "../sheets/findings.js";
import { LabelIndex } from "../sheets/labels.js";
import { holdsNumber, type Row, textOf } from "../sheets/sheet.js";
import { dataRows } from "./dataRows.js";
import { HEADINGS, meaningOf } from "./headings.js";
import { headingAt, type Layout, type Table } from "./layout.js";
import { noteOtherColumns } from "./noteOtherColumns.js";
import { noteScaledUnit } from "./noteScaledUnit.js";
import { orderPeriods } from "./orderPeriods.js";

export const LONG_COLUMNS = ["player", "period", ...REQUIRED_SERIES] as const;

type LongColumns = Record<"player" | "period" | Series, number>;

/** A row per player and period, in any order. The header has a column for each of `LONG_COLUMNS`. */
export function longLayout(table: Table, findings: Findings): Layout {
  const { sheet } = table;
  const columns = findColumns(table, findings);
  const values = REQUIRED_SERIES.map((series) => columns[series]);
  const used = Object.values(columns);
  const rows = dataRows(table, { player: columns.player, key: columns.period, values }, findings);
  noteOtherColumns(table, used, findings);
  reportSplitCells(table, rows, Math.max(...used), findings);

  const players = new LabelIndex("player", findings);
  const periods = new LabelIndex("period", findings);
  const playerOf = rows.map((row) => players.add({ sheet, row, column: columns.player }));
  const periodOf = rows.map((row) => periods.add({ sheet, row, column: columns.period }));
  checkSize(players.labels.length, periods.labels.length);

  const rowsByPlayer = players.labels.map(() => new Map<number, Row>());
  rows.forEach((row, index) => {
    const [player, period] = [playerOf[index], periodOf[index]];
    if (player === undefined || period === undefined) return;
    const earlier = rowsByPlayer[player].get(period);
    if (!earlier) return void rowsByPlayer[player].set(period, row);
    findings.reject(
      { sheet, row, column: columns.period },
      `${quote(players.labels[player].text)} already has period ${quote(periods.labels[period].text)} ` +
        `in row ${earlier.number}. Keep one row per player and period.`,
    );
  });

  const sequences = rowsByPlayer.map((own) => [...own.keys()]);
  const order = orderPeriods(
    periods.labels.map(({ text }) => text),
    sequences,
    findings,
  );
  return {
    players: players.labels,
    periods: order.map((period) => periods.labels[period]),
    placeOf(player, series, period) {
      const row = rowsByPlayer[player].get(order[period]);
      return row && { sheet, row, column: columns[series] };
    },
    reportMissingRows(player) {
      const { text: name, place } = players.labels[player];
      for (const period of order.filter((period) => !rowsByPlayer[player].has(period))) {
        const label = periods.labels[period];
        findings.reject(
          place,
          `${quote(name)} has no row for period ${quote(label.text)}, which row ` +
            `${label.place.row.number} has. Add the row, or correct the spelling.`,
        );
      }
    },
  };
}

function findColumns(table: Table, findings: Findings): LongColumns {
  const { cells } = table.header;
  const meanings = cells.map(meaningOf);
  const entries = LONG_COLUMNS.map((kind) => {
    const [best, rival] = meanings
      .flatMap((meaning, column) => (meaning?.kind === kind ? [{ column, ...meaning }] : []))
      .sort((a, b) => a.rank - b.rank);
    const heading = textOf(cells[best.column]);
    if (rival?.rank === best.rank) {
      findings.reject(
        headingAt(table, rival.column),
        `${quote(textOf(cells[rival.column]))} and ${quote(heading)} both name the ` +
          `${HEADINGS[kind]} column. Rename or delete one.`,
      );
    }
    noteScaledUnit(heading, findings);
    return [kind, best.column];
  });
  return Object.fromEntries(entries) as LongColumns;
}

/** An unquoted "2,5" is two cells. It pushes a number past the values, and the row past the header. */
function reportSplitCells(table: Table, rows: Row[], lastUsed: number, findings: Findings): void {
  const width = table.header.cells.length;
  for (const row of rows) {
    if (row.cells.length <= width || !row.cells.slice(lastUsed + 1).some(holdsNumber)) continue;
    findings.reject(
      { sheet: table.sheet, row, column: width },
      "The row has more cells than the header. Put quotation marks around any number or name " +
        "that has the delimiter in it, or give the column a heading.",
    );
  }
}
