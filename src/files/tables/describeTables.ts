import { quote } from "../../errors/wording.js";
import { snakeCase } from "../../situation/series.js";
import { type FileLayout, MAX_LISTED, MEANINGS } from "../fileReading.js";
import { describeLocation, type Findings, listOf, NOT_MODELLED } from "../sheets/findings.js";
import { isSummary } from "../sheets/labels.js";
import { isFilled, locationOf, type Row, textOf } from "../sheets/sheet.js";
import type { Part } from "./chooseParts.js";
import type { Column } from "./columns.js";
import { comparable, type Headings, isMeasure, mapOption, type Meaning } from "./headings.js";
import type { RowFilter } from "./lines.js";
import { lastKeyOf, namesPlayers, type Table } from "./table.js";

const ROWS_SHOWN = 6;
const VALUES_SHOWN = 50;
const LONGEST_SHOWN = 100;

const shorten = (text: string): string => text.slice(0, LONGEST_SHOWN);

export function rowsShown(rows: readonly Row[]): string[][] {
  return rows
    .slice(0, ROWS_SHOWN)
    .map(({ cells }) => cells.slice(0, MAX_LISTED).map((cell) => shorten(textOf(cell))));
}

/** Records in the reading what each column, series and sheet of these tables was taken for. */
export function describeTables(
  tables: readonly Table[],
  parts: readonly Part[],
  headings: Headings,
  { reading }: Findings,
): void {
  const offered = (meaning?: Meaning): string | undefined =>
    MEANINGS.find((one) => one === snakeCase(meaning?.kind ?? ""));
  const partOf = new Map(parts.map((part) => [part.table, part]));
  const ordered = [...new Set([...partOf.keys(), ...tables])];
  if (ordered.length > 0) {
    reading.rows = rowsShown([ordered[0].header, ...ordered[0].body.slice(0, ROWS_SHOWN)]);
  }
  if (parts[0]?.measures.has("demand")) reading.layout = layoutOf(parts[0].table);

  for (const table of ordered.slice(0, MAX_LISTED)) {
    const { sheet, keys, across } = table;
    const part = partOf.get(table);
    const isRead = (meaning?: Meaning): boolean =>
      isMeasure(meaning) && part?.measures.has(meaning.kind) === true;
    for (const column of table.columns.slice(0, MAX_LISTED - reading.columns.length)) {
      const roles = Object.entries(keys)
        .filter(([, key]) => key === column)
        .map(([role]) => role);
      const value = table.values.find((one) => one.column === column);
      reading.columns.push({
        heading: column.heading,
        location: locationOf(column.place),
        meaning:
          roles[0] ?? offered(column.meaning) ?? (value && !value.label ? "value" : undefined),
        ...(across && value?.label && { [across]: shorten(value.label.text) }),
        isRead:
          part !== undefined &&
          (roles.length > 0 || (value !== undefined && (!value.measure || isRead(value.measure)))),
        values: value ? [] : valuesIn(table, column).map(shorten),
        tellsRowsApart: false,
      });
    }
    const names = keys.series && !table.outline ? valuesIn(table, keys.series) : [];
    const isTitled = !keys.series && table.values.some(({ measure }) => !measure);
    const title = isTitled ? (table.measure?.text ?? sheet.name) : undefined;
    for (const heading of title ? [title] : names) {
      if (
        reading.seriesNames.length === MAX_LISTED ||
        reading.seriesNames.some((one) => one.heading === heading)
      ) {
        continue;
      }
      const meaning = title ? part?.measure : headings.of(heading);
      const location = { sheet: sheet.name, column: keys.series && keys.series.index + 1 };
      reading.seriesNames.push({
        heading,
        location,
        meaning: offered(meaning),
        isRead: isRead(meaning),
        values: [],
        tellsRowsApart: false,
      });
    }
  }
}

/** Warns of what was guessed about a table's columns, and of those that are not read. */
export function noteColumns(
  { table, measures, measure: ofTable }: Part,
  only: readonly RowFilter[],
  findings: Findings,
): void {
  const { sheet, keys, columns, values, across } = table;
  const placeOf = ({ index }: Column): { sheet?: string; column: number } => ({
    sheet: sheet.name,
    column: index + 1,
  });
  for (const key of ["player", "period"] as const) {
    const column = keys[key];
    if (
      !column ||
      table.outline ||
      column.meaning?.kind === key ||
      (key === "period" && column.meaning?.kind === "year")
    ) {
      continue;
    }
    const item =
      describeLocation(placeOf(column)) + (column.heading && ` (${quote(column.heading)})`);
    findings.note(
      `Took the ${key}s from a column that is not headed "${key}"`,
      item,
      `If that is wrong, say what it holds with ${mapOption("MEANING", column.heading || describeLocation({ column: column.index + 1 }))}.`,
    );
  }
  for (const row of table.extraRows) {
    const cells = values
      .map(({ column }) => row.cells[column.index])
      .filter(isFilled)
      .map(textOf);
    if (
      row.number > table.header.number &&
      cells.length > 0 &&
      !values.some(({ label }) => label?.place.row === row)
    ) {
      findings.leaveOut("rows without numbers", cells[0], { sheet: sheet.name, row: row.number });
    }
  }

  const used = new Set([
    ...Object.values(keys),
    ...values
      .filter(({ measure = ofTable }) => keys.series ?? (measure && measures.has(measure.kind)))
      .map(({ column }) => column),
  ]);
  const lastKey = lastKeyOf(keys);
  for (const column of columns.filter((one) => !used.has(one))) {
    const { heading, meaning, hasNumbers, index, place } = column;
    if (only.some((filter) => comparable(filter.heading) === comparable(heading))) continue;
    const twin = Object.values(keys).find(
      (key) => meaning && key.meaning?.kind === meaning.kind && key.meaning.rank === meaning.rank,
    );
    if (twin && table.body.some(({ cells }) => cells[index] !== cells[twin.index])) {
      const message = `${quote(heading)} and ${quote(twin.heading)} both name the ${meaning?.kind} column. Rename or delete one.`;
      findings.reject(place, message, ["columns"]);
    } else if (
      across &&
      heading === "" &&
      !meaning &&
      hasNumbers &&
      index > lastKey &&
      index > columns[0].index
    ) {
      const fix = `Fill it in, or leave the column out with ${mapOption("ignore", describeLocation({ column: index + 1 }))}.`;
      findings.reject(place, `The ${across} is empty. ${fix}`);
    } else if (meaning?.kind === "notModelled") {
      findings.leaveOut(NOT_MODELLED, heading, placeOf(column));
    } else findings.leaveOut("columns", heading, placeOf(column));

    const distinct = meaning?.kind === "variant" ? [...new Set(column.sample.map(textOf))] : [];
    if (distinct.length > 1) {
      findings.warn(
        `${quote(heading)} has several values (${listOf(distinct)}), but a situation is about one. To pick it, use only (--only).`,
      );
    }
    const isUnknown =
      (meaning?.kind ?? "other") === "other" &&
      hasNumbers &&
      !isSummary(heading) &&
      (heading !== "" || index > lastKey);
    if (isUnknown) findings.unrecognised.add(heading || describeLocation({ column: index + 1 }));
  }
}

/** The first few different texts of a column. */
function valuesIn({ body }: Table, { index, sample }: Column): string[] {
  const values = new Set<string>();
  for (let at = 0; at < body.length && sample.length > 0 && values.size < VALUES_SHOWN; at++) {
    if (isFilled(body[at].cells[index])) values.add(textOf(body[at].cells[index]));
  }
  return [...values];
}

function layoutOf(table: Table): FileLayout {
  const { keys, values, across } = table;
  if (!namesPlayers(table)) return "TABLE_PER_PLAYER";
  if (!keys.series && values.every(({ measure }) => !measure)) return "TABLE_PER_SERIES";
  if (across) return across === "period" ? "WIDE" : "PLAYERS_AS_COLUMNS";
  return keys.series ? "TIDY" : "LONG";
}
