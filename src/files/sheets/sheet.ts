import type { FileLocation } from "../../errors/refusal.js";
import { plainNumber } from "../../numbers/typedNumbers.js";

/** A workbook cell with nothing of its own: part of a merged cell, or a formula without a result. */
export interface HollowCell {
  readonly kind: "merged" | "uncomputed";
  /** Empty beside a merged cell's first column, so that a title is still one cell. */
  readonly text: string;
  /** What the merged cell holds. */
  readonly origin?: Cell;
}

/** Text is trimmed. Only a workbook has anything but text. */
export type Cell = string | number | HollowCell;

export interface Row {
  /** From 1, as a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** A CSV file, a table in JSON or a sheet of a workbook, without its empty rows. */
export interface Sheet {
  readonly name?: string;
  readonly hidden?: boolean;
  /** Whether it was saved the way that an export is, which no spreadsheet does. */
  readonly isSavedAsExport?: boolean;
  readonly rows: readonly Row[];
}

export interface CellRef {
  readonly sheet: Sheet;
  readonly row: Row;
  /** An index into the row's cells. */
  readonly column: number;
}

const LONGEST_TEXT = 1_000;
const NOTHING = /^(?:n[/.]?a\.?|<NA>|nan|null|\\N)$/i;
// The accounting format keeps its currency sign, and may show its places as question marks.
const DASH = /^(?:\p{Sc}\s*)?[-–—−]{1,2}\?{0,2}(?:\s*\p{Sc})?$/u;

/** Text too long for a name or a number is cut short, so that it costs little to refuse. */
export function textCell(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text.trim();
}

export function cellAt({ row, column }: CellRef): Cell {
  return row.cells[column] ?? "";
}

export function textOf(cell: Cell = ""): string {
  if (typeof cell === "object") return cell.text;
  // A spreadsheet shows 15 digits, and hides the binary noise beyond them.
  return typeof cell === "number" ? String(Number(cell.toPrecision(15))) : cell;
}

export function isFilled(cell: Cell = ""): boolean {
  return (typeof cell === "object" ? cell.text : cell) !== "";
}

/** Whether a cell is empty, or holds what R, pandas, databases and accountants write for nothing. */
export function isBlank(cell: Cell = ""): boolean {
  return typeof cell === "string" && (cell === "" || NOTHING.test(cell) || isDash(cell));
}

export function isDash(cell: Cell): boolean {
  return typeof cell === "string" && DASH.test(cell);
}

export function locationOf({ sheet, row, column }: CellRef): FileLocation {
  return { sheet: sheet.name, row: row.number, column: column + 1 };
}

/** Whether a cell holds a number under either decimal mark, or a formula that should give one. */
export function holdsNumber(cell: Cell = ""): boolean {
  if (typeof cell === "number") return true;
  if (typeof cell === "object") return cell.kind === "uncomputed";
  return /\d/.test(cell) && (plainNumber(cell, ".") ?? plainNumber(cell, ",")) !== undefined;
}
