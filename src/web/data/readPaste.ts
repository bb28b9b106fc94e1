import { tsvParseRows } from "d3-dsv";
import { readings, readNumber, sharedMark } from "../numbers/readNumber";
import { formatCount } from "../ui/format";
import type { Entry } from "./draft";
import { allowedIn, cellAt, defaultIn, type Matrix, type Position } from "./matrix";

// Each cell is sent as one edit, and the server limits the objects in a request.
const MAX_CELLS = 100_000;

type Paste = { readonly entries: Entry[] } | { readonly problem: string };

/** Lays a block copied from a spreadsheet over the matrix: all of it, or none. */
export function readPaste(clipboard: string, matrix: Matrix, corner: Position): Paste {
  const block = tsvParseRows(clipboard);
  const width = block.reduce((widest, texts) => Math.max(widest, texts.length), 0);
  const [rowsLeft, columnsLeft] = [
    matrix.players.length - corner.row,
    matrix.periods.length - corner.column,
  ];
  if (block.length > rowsLeft || width > columnsLeft) {
    return {
      problem: `It has ${sizeOf(block.length, width)}, but from this cell there is room for ${sizeOf(rowsLeft, columnsLeft)}. Copy the numbers without their headings.`,
    };
  }

  if (block.length * width > MAX_CELLS) {
    return {
      problem: `It has more than ${formatCount(MAX_CELLS, "cell")}. Paste and save it in parts, or upload the file.`,
    };
  }

  const mark = sharedMark(block.flat().filter((text) => !defaultIn(matrix.info, text)));
  const entries: Entry[] = [];
  for (const [row, texts] of block.entries()) {
    for (const [column, text] of texts.entries()) {
      const usual = defaultIn(matrix.info, text);
      const values = usual ? [usual] : mark ? [readNumber(text, mark)] : readings(text);
      if (values.length === 0) {
        const content = text.trim() ? `“${text}”` : "empty";
        return {
          problem: `Its row ${row + 1}, column ${column + 1} is ${content}. Every cell must be ${allowedIn(matrix.info)}.`,
        };
      }
      const cell = cellAt(matrix, { row: corner.row + row, column: corner.column + column });
      entries.push({ ...cell, text, value: values.length === 1 ? values[0] : undefined });
    }
  }
  return { entries };
}

const sizeOf = (rows: number, columns: number): string =>
  `${formatCount(rows, "row")} of ${formatCount(columns, "column")}`;
