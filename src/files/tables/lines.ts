import type { Problems } from "../../errors/problems.js";
import { quote } from "../../errors/wording.js";
import { listOf } from "../sheets/findings.js";
import { type Row, textOf } from "../sheets/sheet.js";
import type { Column } from "./columns.js";
import { comparable } from "./headings.js";
import type { Table } from "./table.js";
import type { Key } from "./vocabulary.js";

export interface RowFilter {
  readonly heading: string;
  readonly value: string;
}

/** A row with the texts of its keys. One that the table does not have, or the row leaves out, is "". */
export interface Line extends Record<Key, string> {
  readonly row: Row;
}

/** The lines of each table, less those that the filters exclude. Several values for one heading are alternatives. */
export function linesOf(
  tables: readonly Table[],
  only: readonly RowFilter[],
  problems: Problems,
): Map<Table, Line[]> {
  const seen = new Map(only.map(({ heading }) => [comparable(heading), new Set<string>()]));
  const wanted = new Set(
    only.map(({ heading, value }) => `${comparable(heading)}\n${comparable(value)}`),
  );

  const lines = tables.map((table) => {
    const filtered = table.columns.filter(({ heading }) => seen.has(comparable(heading)));
    const passes = (textIn: (column: Column) => string): boolean =>
      filtered.filter((column) => {
        const [heading, text] = [comparable(column.heading), textIn(column)];
        seen.get(heading)?.add(text);
        return !wanted.has(`${heading}\n${comparable(text)}`);
      }).length === 0;
    return [table, readLines(table, filtered, passes)] as const;
  });

  only.forEach(({ heading, value }, index) => {
    const values = [...(seen.get(comparable(heading)) ?? [])];
    if (values.length === 0) {
      const all = new Set(tables.flatMap(({ columns }) => columns.map((column) => column.heading)));
      problems.invalid(`No column is headed ${quote(heading)}. Choose from ${listOf(all, 12)}.`, [
        "only",
        index,
        "heading",
      ]);
    } else if (!values.some((text) => comparable(text) === comparable(value))) {
      problems.invalid(
        `No row has ${quote(value)} under ${quote(heading)}. Choose from ${listOf(values, 12)}.`,
        ["only", index, "value"],
      );
    }
  });
  problems.throwIfAny();
  return new Map(lines);
}

function readLines(
  { body, keys, outline }: Table,
  filtered: readonly Column[],
  passes: (textIn: (column: Column) => string) => boolean,
): Line[] {
  const columns = [...new Set([...Object.values(keys), ...filtered])].sort(
    (a, b) => a.index - b.index,
  );
  const placing = [keys.player, keys.period, keys.series];
  const texts = new Array<string>(Math.max(0, ...columns.map(({ index }) => index + 1))).fill("");
  const textIn = (column?: Column): string => (column ? texts[column.index] : "");
  const levels: Partial<Record<Key, string>> = {};

  const lines: Line[] = [];
  for (const row of body) {
    // Pivot tables write a label only where it changes, so empty cells before the first label repeat those above.
    let isLeading = true;
    for (const column of columns) {
      const text = textOf(row.cells[column.index]);
      if (isLeading && text !== "") isLeading = !placing.includes(column);
      if (text !== "" || !isLeading) texts[column.index] = text;
    }
    const line: Line = isLeading
      ? { row, player: "", period: "", year: "", series: "" }
      : {
          row,
          player: textIn(keys.player),
          period: textIn(keys.period),
          year: textIn(keys.year),
          series: textIn(keys.series),
        };
    if (outline) {
      const text = line[outline.levels[0]];
      const depth = outline.levels.indexOf(outline.levelOf.get(text) as Key);
      outline.levels.forEach((key, level) => {
        if (depth >= 0 && level >= depth) levels[key] = level === depth ? text : "";
        line[key] = depth < 0 ? "" : (levels[key] ?? "");
      });
    }
    if (filtered.length === 0 || passes(textIn)) lines.push(line);
  }
  return lines;
}
