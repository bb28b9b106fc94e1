import { dsvFormat } from "d3-dsv";
import { Refusal } from "../errors/refusal.js";
import { countOf } from "./countOf.js";
import { MAX_CELLS, MAX_COLUMNS, MAX_ROWS, tooMany } from "./limits.js";
import { problemAt } from "./sheets/places.js";
import { type Cell, isFilled, type Row, type Sheet, textCell } from "./sheets/sheet.js";
import type { Headings } from "./tables/headings.js";

/** Of two that fit equally, the first wins: a comma may also be a decimal mark. */
const DELIMITERS = ["\t", ";", "|", ","];
const SEP_LINE = /^"?sep=([,;\t|])"?[,;\t ]*\n/i;
const RULE_LINE = /^[-=+:]{3,}$/;
const SAMPLE_LENGTH = 50_000;
const SAMPLE_LINES = 200;
/** A heading that a delimiter sets free counts as much as this many lines that have it. */
const HEADING_WEIGHT = 10;

/** Splits text into cells. Like Excel, it does not count a `sep=` line as a row. */
export function readCsv(text: string, hasByteOrderMark: boolean, headings: Headings): Sheet {
  // Counted first, because replacing takes memory for every match.
  if (countOf("\r", text) > MAX_CELLS) throw tooMany(MAX_CELLS, "cell");
  const isSavedAsExport =
    hasByteOrderMark && text.startsWith("player,series,") && !text.includes("\r");
  const lines = text.replace(/\r\n?/g, "\n");
  const declared = SEP_LINE.exec(lines);
  let body = lines.slice(declared?.[0].length);
  let delimiter = isSavedAsExport ? "," : (declared?.[1] ?? detectDelimiter(body, headings));
  if (countOf(`${delimiter}\n`, body) > MAX_CELLS) throw tooMany(MAX_CELLS, "cell");
  if (delimiter === " ") [body, delimiter] = [spacesToTabs(body), "\t"];

  const rows: Row[] = [];
  dsvFormat(delimiter).parseRows(tidyQuotes(body, delimiter), (fields, index) => {
    if (fields.length > MAX_COLUMNS) throw tooMany(MAX_COLUMNS, "column");
    // A text that repeats the one above it is kept once, which also makes it quick to look up.
    const above = rows.at(-1)?.cells ?? [];
    const cells = fields.map((field, at) => (field === above[at] ? above[at] : cellOf(field)));
    if (cells.some((cell) => isFilled(cell) && !RULE_LINE.test(cell))) {
      rows.push({ number: index + 1, cells });
    }
    if (rows.length > MAX_ROWS) throw tooMany(MAX_ROWS, "row");
    return null;
  });
  if (hasRowNames(rows, body.startsWith('"'))) {
    rows[0] = { ...rows[0], cells: ["", ...rows[0].cells] };
  }
  return { rows, isSavedAsExport };
}

/** Programs write ="007" to make Excel keep a cell as text. */
function cellOf(field: string): string {
  return textCell(field.startsWith('="') && field.endsWith('"') ? field.slice(2, -1) : field);
}

function detectDelimiter(text: string, headings: Headings): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"(?<=(?:^|[,;\t| ])")(?:[^"]|"")*"/gm, (quoted) => quoted.replace(/[,;\t|\n ]/g, "_"))
    .split("\n", SAMPLE_LINES);
  const present = DELIMITERS.filter((delimiter) => lines.some((line) => line.includes(delimiter)));
  if (present.length === 1 && lines[0].includes(present[0])) return present[0];

  const headingsIn = (cells: Cell[]): number => cells.filter((cell) => headings.of(cell)).length;
  const scores = DELIMITERS.map((delimiter) =>
    lines
      .filter((line) => line.includes(delimiter))
      .reduce((sum, line) => sum + 1 + HEADING_WEIGHT * headingsIn(line.split(delimiter)), 0),
  );
  // R's write.table separates by spaces.
  const [first] = lines;
  const isSpaced = !/[,;\t|]/.test(first) && headingsIn(first.split(" ")) > 1;
  const best = Math.max(...scores);
  return isSpaced && best <= lines.length ? " " : DELIMITERS[scores.indexOf(best)];
}

function spacesToTabs(text: string): string {
  return text.replace(/("[^"\n]*")| +/g, (_, quoted?: string) => quoted ?? "\t");
}

/** R's write.table starts each row with a name of its own, and gives that column no heading. */
function hasRowNames(rows: readonly Row[], isQuoted: boolean): boolean {
  const body = rows.slice(1);
  return (
    body.length > 1 &&
    body.every(
      ({ cells }) => cells.length === rows[0].cells.length + 1 && isFilled(cells.at(-1)),
    ) &&
    (isQuoted || body.every(({ cells }) => /^\d+$/.test(cells[0] as string))) &&
    new Set(body.map(({ cells }) => cells[0])).size === body.length
  );
}

/** The parser would take padding for a cell, and let a stray quote swallow the rows after it. */
function tidyQuotes(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const inCell = `[^${delimiter}\n]`;
  const quotedCell = new RegExp(`(?<!${inCell}) *(?:((?:"[^"]*"){1,9999}) *(?!${inCell})|")`, "g");
  let padded = false;
  for (const { 0: whole, 1: quoted, index } of text.matchAll(quotedCell)) {
    if (!quoted) throw strayQuote(`${text.slice(0, index).replace(quotedCell, "x")}x`, delimiter);
    padded ||= whole !== quoted;
  }
  return padded ? text.replace(quotedCell, "$1") : text;
}

function strayQuote(unquotedStart: string, delimiter: string): Refusal {
  const row = countOf("\n", unquotedStart) + 1;
  const column = countOf(delimiter, unquotedStart.slice(unquotedStart.lastIndexOf("\n") + 1)) + 1;
  const message =
    "The cell starts with a quotation mark but does not end with one. " +
    "Close it, and double any quotation mark inside.";
  return new Refusal([problemAt({ row, column }, message)]);
}
