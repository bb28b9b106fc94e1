import { snakeCase } from "../../situation/series.js";
import { type FileLayout, MAX_LISTED, MEANINGS } from "../fileReading.js";
import type { Findings } from "../sheets/findings.js";
import { isFilled, locationOf, type Row, textOf } from "../sheets/sheet.js";
import type { Part } from "./chooseParts.js";
import type { Column } from "./columns.js";
import { type Headings, isMeasure, type Meaning } from "./headings.js";
import { namesPlayers, type Table } from "./table.js";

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
