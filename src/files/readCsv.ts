import { dsvFormat } from "d3-dsv";
import { Refusal } from "../errors/refusal.js";
import { count } from "../errors/wording.js";
import { countOf } from "./countOf.js";
import { meaningOf } from "./layouts/headings.js";
import { MAX_CELLS, MAX_CSV_COLUMNS, MAX_CSV_ROWS } from "./limits.js";
import { problemAt } from "./sheets/findings.js";
import { isFilled, type Row, type Sheet, textCell } from "./sheets/sheet.js";

const DELIMITERS = [",", ";", "\t", "|"];
const SEP_LINE = /^"?sep=([,;\t|])"?[,;\t ]*\n/i;
const SAMPLE_LENGTH = 50_000;

/** Splits text into cells. Like Excel, it does not count a `sep=` line as a row. */
export function readCsv(text: string): Sheet {
  // Counted first, because replacing takes memory for every match.
  if (countOf("\r", text) > MAX_CELLS) throw tooMany(count(MAX_CELLS, "cell"));
  const lines = text.replace(/\r\n?/g, "\n");
  const declared = SEP_LINE.exec(lines);
  const body = lines.slice(declared?.[0].length);
  const delimiter = declared?.[1] ?? detectDelimiter(body);
  if (countOf(`${delimiter}\n`, body) > MAX_CELLS) throw tooMany(count(MAX_CELLS, "cell"));

  const rows: Row[] = [];
  dsvFormat(delimiter).parseRows(tidyQuotes(body, delimiter), (fields, index) => {
    if (fields.length > MAX_CSV_COLUMNS) throw tooMany(count(MAX_CSV_COLUMNS, "column"));
    const cells = fields.map(textCell);
    if (cells.some(isFilled)) rows.push({ number: index + 1, cells });
    if (rows.length > MAX_CSV_ROWS) throw tooMany(count(MAX_CSV_ROWS, "row"));
    return null;
  });
  return { rows };
}

/** The delimiter that first splits a line into a header, or else the most frequent one. */
function detectDelimiter(text: string): string {
  const sample = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"(?<=(?:^|[,;\t|]) *")(?:[^"]|"")*"/gm, (quoted) =>
      quoted.replace(/[,;\t|\n]/g, " "),
    );
  for (const line of sample.split("\n")) {
    const delimiter = DELIMITERS.find((candidate) => {
      const roles = new Set(line.split(candidate).flatMap((cell) => meaningOf(cell)?.kind ?? []));
      return roles.has("player") && (roles.has("series") || roles.size > 3);
    });
    if (delimiter) return delimiter;
  }
  return DELIMITERS.reduce((best, next) =>
    countOf(next, sample) > countOf(best, sample) ? next : best,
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

function tooMany(limit: string): Refusal {
  return Refusal.of(
    "LIMIT_EXCEEDED",
    `The file has more than ${limit}. Delete the rows and columns that the situation does not need.`,
  );
}
