import { MAX_TABLES, tooMany } from "../limits.js";
import { areOnCalendar, isYear } from "../periods/timeline.js";
import {
  type Cell,
  holdsNumber,
  isBlank,
  isFilled,
  type Row,
  type Sheet,
  textOf,
} from "../sheets/sheet.js";
import { type Headings, isMeasure, type Meaning } from "./headings.js";

/** The rows of one table, before it is known what its columns mean. */
export interface Block {
  readonly sheet: Sheet;
  /** Up to three rows before the header: titles, or upper headings. */
  readonly above: readonly Row[];
  readonly header: Row[];
  readonly body: Row[];
}

/** How far down the first header is looked for. */
const ROWS_SEARCHED = 100;
const MAX_HEADER_ROWS = 5;
const ROWS_ABOVE = 3;

export const filledIn = ({ cells }: Row): Cell[] => cells.filter(isFilled);
export const hasNumber = ({ cells }: Row): boolean => cells.findLast(holdsNumber) !== undefined;

const reachOf = ({ cells }: Row): number => cells.findLastIndex(isFilled) + 1;

const isWord = (cell?: Cell): boolean => typeof cell === "string" && !/\d/.test(cell);

/** Cuts a sheet at each header. What comes before the first is a block without one. */
export function blocksOf(sheet: Sheet, headings: Headings): Block[] {
  const { rows } = sheet;
  const width = rows
    .slice(0, 2 * ROWS_SEARCHED)
    .reduce((most, { cells }) => Math.max(most, cells.findLastIndex(holdsNumber) + 1), 0);
  const blocks: Block[] = [{ sheet, above: [], header: [], body: [] }];

  for (const [index, row] of rows.entries()) {
    const block = blocks[blocks.length - 1];
    const { header, body } = block;
    const isOpen = header.length > 0 && header.length < MAX_HEADER_ROWS && body.length === 0;
    const isFirst = blocks.length === (isOpen ? 2 : 1) && index < ROWS_SEARCHED;
    if (!isOpen && !isFirst && !mayBeHeader(row, headings)) {
      body.push(row);
      continue;
    }
    const context = {
      headings,
      width,
      isFirst,
      before: isOpen ? header : [],
      next: rows[index + 1],
    };
    const isHeader =
      looksLikeHeader(row, context) || header.some((own) => echoes(row, own, headings));

    if (isOpen && (isHeader || continuesHeader(row, header, headings))) header.push(row);
    else if (!isHeader) body.push(row);
    else {
      const isAbove = (upper: Row): boolean =>
        !hasNumber(upper) ||
        (isFirst && upper.cells.every((cell) => !holdsNumber(cell) || isYear(textOf(cell))));
      const last = body.slice(-ROWS_ABOVE);
      const above = last.slice(last.findLastIndex((upper) => !isAbove(upper)) + 1);
      body.length -= above.length;
      // A header that is repeated on every page starts nothing new.
      const isRepeat =
        header.some((own) => isSame(own, row)) &&
        above.every((title) => block.above.some((own) => isSame(own, title)));
      if (!isRepeat) blocks.push({ sheet, above, header: [row], body: [] });
      if (blocks.length > MAX_TABLES) throw tooMany(MAX_TABLES, "table");
    }
  }
  return blocks.flatMap((block) => sideBySide(block, headings));
}

interface Context {
  readonly headings: Headings;
  /** How far right the sheet's numbers go. */
  readonly width: number;
  /** Whether no table has begun, so that less evidence will do. */
  readonly isFirst: boolean;
  /** The header rows directly above. */
  readonly before: readonly Row[];
  readonly next?: Row;
}

/** A quick test that nearly every row of data fails. */
function mayBeHeader(row: Row, headings: Headings): boolean {
  const [first, second] = row.cells;
  const opener = isWord(first) ? headings.of(first) : undefined;
  return (
    isKey(opener) ||
    isMeasure(opener) ||
    (isWord(second) && isKey(headings.of(second))) ||
    !hasNumber(row)
  );
}

function looksLikeHeader(row: Row, { headings, width, isFirst, before, next }: Context): boolean {
  const cells = filledIn(row);
  if (cells.length < 2) return false;
  const meanings = meaningsIn(row, headings);
  const keys = new Set(meanings.filter(isKey).map(({ kind }) => kind));
  const measures = new Set(meanings.filter(isMeasure).map(({ kind }) => kind));
  if ((keys.size > 1 && keys.has("series")) || (keys.size > 0 && measures.size > 1)) return true;

  const spans = 3 * reachOf(row) > 2 * width;
  const labels = cells.map(textOf);
  if (!hasNumber(row) && !cells.slice(1).every(isBlank)) {
    if (measures.size > 1 || (keys.size > 0 && meanings.length > 1 && !cells.some(isBlank))) {
      return true;
    }
    if (isFirst && before.length === 0) return spans;
    const leadsToNumbers = isFirst || (next !== undefined && hasNumber(next));
    // A narrow table may follow a wide one.
    if (!isFirst && keys.size > 0 && next && leadsToNumbers && reachOf(next) <= reachOf(row)) {
      return true;
    }
    return (
      spans && (keys.size > 0 || (labels.length > 2 && leadsToNumbers && areOnCalendar(labels)))
    );
  }

  // Numbers may be labels, but a firm may also be called Factory.
  if (!spans) return false;
  const corner = headings.of(cells[0]);
  const hasKeyCorner = isKey(corner) || corner?.kind === "rowLabels";
  const hasEmptyCorner =
    next !== undefined && next.cells.findIndex(isFilled) < row.cells.findIndex(isFilled);
  if (!isFirst) return hasKeyCorner && before.length === 0 && numbersArePeriods(row);
  if (before.length === 0) {
    return hasKeyCorner || hasEmptyCorner || (cells.length > 3 && numbersArePeriods(row));
  }
  const earlier = before.flatMap((upper) => meaningsIn(upper, headings));
  const isSecondLevel =
    earlier.some(isMeasure) && earlier.filter(isKey).every(({ kind }) => kind === "series");
  if (isSecondLevel) return hasKeyCorner || hasEmptyCorner;
  // What came before was a title only if this is a better header.
  return (
    hasKeyCorner &&
    numbersArePeriods(row) &&
    earlier.every(({ kind, rank }) => kind !== "player" || rank > Number(corner?.rank))
  );
}

/** Whether the numbers in a row are dates such as 202501, or a count such as 1, 2, 3 in any order. */
function numbersArePeriods({ cells }: Row): boolean {
  const texts = cells.filter(holdsNumber).map(textOf);
  const numbers = texts.map(Number).sort((a, b) => a - b);
  const isCount = numbers.every(
    (number, at) => Number.isInteger(number) && number === numbers[0] + at,
  );
  return (
    texts.length > 1 &&
    (isCount || (texts.every((text) => /20\d\d/.test(text)) && areOnCalendar(texts)))
  );
}

/** Whether a row repeats a header, perhaps with another series in its corner. */
function echoes({ cells }: Row, header: Row, headings: Headings): boolean {
  const isLike = (cell: Cell, at: number): boolean =>
    cell === cells[at] ||
    (at === 0 && [cell, cells[0]].every((corner) => isMeasure(headings.of(corner))));
  return header.cells.every(isLike) && filledIn(header).length > 1;
}

/** A row of units, of names under the series, or of pandas' names for the columns on the left. */
function continuesHeader(row: Row, header: readonly Row[], headings: Headings): boolean {
  if (hasNumber(row)) return false;
  const cells = filledIn(row);
  if (cells.every((cell) => isKey(headings.of(cell)))) return true;
  const start = Math.min(...header.map((upper) => upper.cells.findIndex(isFilled)));
  const isIndented = row.cells.findIndex(isFilled) > start || !isFilled(row.cells[0]);
  return isIndented && cells.length > 1 && !cells.some(isBlank);
}

/** Two tables may stand beside each other, with an empty column between them and a column of players each. */
function sideBySide(block: Block, headings: Headings): Block[] {
  const cells = block.header.at(-1)?.cells ?? [];
  const first = cells.find((cell) => headings.of(cell)?.kind === "player");
  const cut = cells.findIndex(
    (cell, at) => cell === first && at > cells.indexOf(cell) && !isFilled(cells[at - 1]),
  );
  if (cut < 0) return [block];
  return [true, false].map((isLeft) => {
    const crop = (rows: readonly Row[]): Row[] =>
      rows
        .map((row) => ({
          ...row,
          cells: isLeft
            ? row.cells.slice(0, cut)
            : row.cells.map((cell, at) => (at < cut ? "" : cell)),
        }))
        .filter((row) => row.cells.some(isFilled));
    return {
      ...block,
      above: crop(block.above),
      header: crop(block.header),
      body: crop(block.body),
    };
  });
}

function meaningsIn({ cells }: Row, headings: Headings): Meaning[] {
  return cells.flatMap((cell) => headings.of(cell) ?? []);
}

function isKey(meaning?: Meaning): boolean {
  return meaning?.kind === "player" || meaning?.kind === "period" || meaning?.kind === "series";
}

function isSame(a: Row, b: Row): boolean {
  const [longer, other] = a.cells.length > b.cells.length ? [a, b] : [b, a];
  return longer.cells.every((cell, at) => textOf(cell) === textOf(other.cells[at]));
}
