import type { Refusal } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";
import { snakeCase } from "../../situation/series.js";
import { type Findings, listOf } from "../sheets/findings.js";
import { describeLocation } from "../sheets/places.js";
import { isSummary } from "../sheets/labels.js";
import {
  type Cell,
  cellAt,
  type CellRef,
  isBlank,
  locationOf,
  type Row,
  textOf,
} from "../sheets/sheet.js";
import { type Column, distinctIn } from "../tables/columns.js";
import { labelOfMeasure, mapOption } from "../tables/headings.js";
import { namesPeriods, namesPlayers, type Table, type ValueColumn } from "../tables/table.js";
import { EVERY, type Records, type Source } from "./records.js";

/** A cell that would be a record, if there were not one already. */
interface Claim extends Source {
  readonly value: ValueColumn;
  readonly row: Row;
  readonly player: number;
  readonly period: number;
}

type Outcome = "take" | "skip cell" | "skip row";

/** Decides between a cell and the earlier one for the same series, player and period, or reports them. */
export function settleClash(records: Records, claim: Claim, findings: Findings): Outcome {
  const { table, meaning, value, row, player, period } = claim;
  const rival = records.sourceOf(meaning.kind, player, period) as Source;
  const earlier = records.placeOf(meaning.kind, player, period) as CellRef;

  if (rival.meaning.rank !== meaning.rank) {
    const wins = meaning.rank < rival.meaning.rank;
    const [loser, winner] = wins ? [rival, claim] : [claim, rival];
    findings.prefer(winner.meaning.text, loser.meaning.text);
    return wins ? "take" : "skip cell";
  }
  if (earlier.row === row) return settleColumns(claim, rival, findings);

  // A column of values for the player as a whole may have them on each of its rows, or on one.
  if (
    period === EVERY &&
    value.measure &&
    earlier.column === value.column.index &&
    (table.keys.series ?? table.keys.year)
  ) {
    const [first, second] = [cellAt(earlier), row.cells[earlier.column]];
    if (isBlank(second) || textOf(first) === textOf(second)) return "skip cell";
    if (isBlank(first) || isZero(first)) return "take";
    if (isZero(second)) return "skip cell";
  }
  // Every subtotal may have the same name.
  const label = player === EVERY ? undefined : records.players[player];
  if (label && !label.isKept && isSummary(label.text)) return "skip row";

  const column =
    rival.table === table ? tellingColumn(table, earlier.row, row, records) : undefined;
  if (column) throw pooling(column, table, findings);
  const subject = label ? quote(label.text) : "Every player";
  const when = period === EVERY ? "" : ` for period ${quote(records.periods[period].text)}`;
  const where = describeLocation({
    sheet: earlier.sheet === table.sheet ? undefined : earlier.sheet.name,
    row: earlier.row.number,
  });
  const key = label?.text === "" ? table.keys.player : (table.keys.period ?? table.keys.player);
  findings.reject(
    { sheet: table.sheet, row, column: (key ?? value.column).index },
    label?.text === ""
      ? "The player is empty. Fill it in."
      : `${subject} already has its ${labelOfMeasure(meaning.kind)}${when} in ${where}. Keep one of the two.`,
  );
  return "skip row";
}

function isZero(cell: Cell): boolean {
  return Number(textOf(cell).replace(",", ".")) === 0;
}

function settleColumns(
  { table, meaning, value }: Claim,
  rival: Source,
  findings: Findings,
): Outcome {
  if (rival.meaning.text !== meaning.text || !value.label) {
    const message =
      `${quote(meaning.text)} and ${quote(rival.meaning.text)} both name the ${snakeCase(meaning.kind)} column. ` +
      `Delete one, or leave it out with ${mapOption("ignore", describeLocation({ column: value.column.index + 1 }))}.`;
    throw findings.refusal(locationOf(value.column.place), message, ["columns"]);
  }
  if (isSummary(value.label.text)) return "skip cell";
  const message = `The ${table.across} ${quote(value.label.text)} is repeated. Give each column its own label.`;
  throw findings.refusal(locationOf(value.label.place), message);
}

/** The column in which two rows differ that best explains why there are two: a product, or one with few values. */
function tellingColumn(
  { columns, keys, values }: Table,
  first: Row,
  second: Row,
  records: Records,
): Column | undefined {
  const labels = new Set([...records.periods, ...records.players].map(({ text }) => text));
  const used = new Set([
    ...[keys.player, keys.period, keys.series],
    ...values.filter(({ label }) => !label || labels.has(label.text)).map(({ column }) => column),
  ]);
  const variety = (column: Column): number =>
    column.meaning?.kind === "variant" ? 0 : distinctIn(column).length;
  return columns
    .filter(
      (column) =>
        !used.has(column) &&
        textOf(first.cells[column.index]) !== textOf(second.cells[column.index]),
    )
    .filter(
      (column) => variety(column) <= Math.max(column.sample.length / 2, column.hasNumbers ? 0 : 2),
    )
    .sort((a, b) => variety(a) - variety(b))
    .at(0);
}

function pooling({ heading, place, index }: Column, table: Table, findings: Findings): Refusal {
  const values = [...new Set(table.body.map(({ cells }) => textOf(cells[index])))].filter(Boolean);
  const location = locationOf(place);
  for (const column of findings.reading.columns) {
    column.tellsRowsApart ||=
      column.location.sheet === location.sheet && column.location.column === location.column;
  }
  const key = namesPlayers(table) && !namesPeriods(table) ? "period" : "player";
  const message =
    `${quote(heading)} tells rows apart: it has ${listOf(values)}. A situation is about one of them, so pick it with ` +
    `only (--only ${quote(`${heading}=${values[0]}`)}). If these are the ${key}s, say so with ${mapOption(key, heading)}.`;
  return findings.refusal(location, message, ["only"]);
}
