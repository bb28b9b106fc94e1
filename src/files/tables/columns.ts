import { areOnCalendar, isYear, mainTimeline, withYear } from "../periods/timeline.js";
import { describeLocation } from "../sheets/places.js";
import { isErrorValue, type Label } from "../sheets/labels.js";
import {
  type Cell,
  type CellRef,
  holdsNumber,
  isBlank,
  isFilled,
  type Row,
  textOf,
} from "../sheets/sheet.js";
import { type Block, filledIn } from "./blocks.js";
import { type Headings, isDoubtful, isMapped, isMeasure, type Meaning } from "./headings.js";

export interface Column {
  readonly index: number;
  readonly heading: string;
  /** The cell of its heading. */
  readonly place: CellRef;
  meaning?: Meaning;
  /** The player or period that a second heading, or a part of the heading, names. */
  label?: Label;
  /** Some of its cells that are not blank, from all over the table. */
  readonly sample: readonly Cell[];
  readonly hasNumbers: boolean;
}

interface Content {
  readonly sample: Cell[];
  hasNumbers: boolean;
}

const SAMPLE_ROWS = 300;
const SEPARATOR = /[\s_.:|/-]+/g;

export function holdsValue(cell: Cell = ""): boolean {
  return holdsNumber(cell) || isErrorValue(textOf(cell)) || /^(?:inf|∞)/i.test(textOf(cell));
}

/** The different texts in its sample. */
export function distinctIn({ sample }: Column): string[] {
  return [...new Set(sample.map(textOf))];
}

/** What the option `columns` calls a column. */
export function nameOf({ heading, index }: Column): string {
  return heading || describeLocation({ column: index + 1 });
}

export function isNumeric({ sample }: Column): boolean {
  return 2 * sample.filter(holdsNumber).length > sample.length;
}

/** The player or period that a column would be of, if the table has those across. */
export function labelOf({ label, meaning, heading, place }: Column): Label | undefined {
  return (
    label ??
    ((meaning?.kind ?? "keep") === "keep" && heading !== "" ? { text: heading, place } : undefined)
  );
}

/** The row of a header that says the most. */
export function mainRowOf({ header }: Block, headings: Headings): Row {
  const score = (row: Row): number =>
    [...new Set(filledIn(row))].reduce<number>((sum, cell) => sum + (headings.of(cell) ? 2 : 1), 0);
  return header.reduce((best, next) => (score(next) >= score(best) ? next : best));
}

/** The columns that have a heading or any content, with what the rows of the header say of each. */
export function columnsOf(block: Block, headings: Headings): Column[] {
  const { sheet, header } = block;
  const rows = [...block.above, ...header];
  const main = mainRowOf(block, headings);
  const contents = contentsOf(block, main);
  const last = header[header.length - 1];
  // pandas names the columns on the left in a row of their own.
  const namesKeys = filledIn(last).every(
    (cell) => headings.of(cell) && !isMeasure(headings.of(cell)),
  );
  const indexRow = namesKeys && filledIn(last).length < 4 ? last : undefined;
  const upper = rows[rows.indexOf(main) - 1] as Row | undefined;
  const lower = rows[rows.indexOf(main) + 1] as Row | undefined;
  const groups = upper && spread(upper, 1, contents.length);

  const columns = contents.map((content, index): Column => {
    const row =
      [indexRow, main, ...header.toReversed()].find((one) => isFilled(one?.cells[index])) ?? main;
    const heading = textOf(row.cells[index]);
    const own = headings.mapped(describeLocation({ column: index + 1 })) ?? headings.of(heading);
    const meaning = isMapped(own)
      ? own
      : (headings.ofBoth(textOf(upper?.cells[groups?.[index] ?? -1]), heading) ??
        headings.ofBoth(heading, textOf(lower?.cells[index])) ??
        headings.ofBoth(sheet.name ?? "", heading) ??
        own);
    return { index, heading, place: { sheet, row, column: index }, meaning, ...content };
  });

  if (!readTwoLevels(columns, rows, headings)) splitHeadings(columns, headings);
  joinYears(columns, rows);
  return columns.filter(
    ({ heading, label, sample, hasNumbers }) => heading || label || sample.length > 0 || hasNumbers,
  );
}

function contentsOf({ body }: Block, main: Row): Content[] {
  const contents = main.cells.map((): Content => ({ sample: [], hasNumbers: false }));
  const stride = Math.ceil(body.length / SAMPLE_ROWS);
  // A text that was no number in the row above is not tried again.
  let above: readonly Cell[] = [];
  body.forEach(({ cells }, at) => {
    const isSampled = at < SAMPLE_ROWS || at % stride === 0;
    cells.forEach((cell, index) => {
      const content = (contents[index] ??= { sample: [], hasNumbers: false });
      if (cell === "") return;
      if (isSampled && isFilled(cell) && !isBlank(cell)) content.sample.push(cell);
      if (content.hasNumbers || cell === above[index] || content.sample.length > SAMPLE_ROWS) {
        return;
      }
      content.hasNumbers = holdsValue(cell);
    });
    above = cells;
  });
  return contents;
}

/** For each column from `start`, the column of the heading that it stands under. */
function spread(row: Row, start: number, width: number): (number | undefined)[] {
  let filled: number | undefined;
  return Array.from({ length: width }, (_, index) =>
    index >= start && isFilled(row.cells[index]) ? (filled = index) : filled,
  );
}

/** Reads a header with the series in one row, and the periods or players in another. */
function readTwoLevels(columns: Column[], rows: readonly Row[], headings: Headings): boolean {
  const measuresIn = ({ cells }: Row): number[] =>
    cells.flatMap((cell, index) =>
      isMeasure(headings.of(cell)) && columns[index]?.hasNumbers ? index : [],
    );
  const variety = (row: Row): number =>
    new Set(measuresIn(row).map((index) => row.cells[index])).size;
  const seriesRow = rows.reduce((best, next) => (variety(next) >= variety(best) ? next : best));
  if (variety(seriesRow) < 2) return false;

  return rows.toReversed().some((labelRow) => {
    if (labelRow === seriesRow) return false;
    const isBelow = rows.indexOf(labelRow) > rows.indexOf(seriesRow);
    const upperRow = isBelow ? seriesRow : labelRow;
    const start = columns.findIndex(
      ({ index, hasNumbers }) =>
        index > 0 &&
        (isMeasure(headings.of(seriesRow.cells[index])) ||
          (hasNumbers && isFilled(upperRow.cells[index]))),
    );
    const under = spread(upperRow, start, columns.length);
    const cells = columns.slice(start).map((column) => {
      const [own, upper] = [column.index, under[column.index] ?? column.index];
      const at = isBelow ? own : upper;
      const label = {
        text: textOf(labelRow.cells[at]),
        place: { ...column.place, row: labelRow, column: at },
      };
      return { column, label, series: textOf(seriesRow.cells[isBelow ? upper : own]) };
    });
    const labelled = cells.filter(
      ({ column, label, series }) =>
        column.hasNumbers && label.text && isMeasure(headings.of(series)),
    );
    // A row of units also repeats itself, but has one cell for each series.
    const combinations = new Set(labelled.map(({ label, series }) => `${series}\n${label.text}`))
      .size;
    const isCrossed = [
      labelled.map(({ label }) => label.text),
      labelled.map(({ series }) => series),
    ].every((texts) => new Set(texts).size < combinations);
    if (!isCrossed) return false;
    for (const { column, label, series } of cells) {
      if (isMapped(column.meaning) && !isMeasure(column.meaning)) continue;
      const meaning = headings.of(series);
      // A column may stand beside the groups, under a heading of its own.
      const isOwn =
        label.text === series ||
        (isMeasure(headings.of(label.text)) &&
          labelRow.cells.filter((cell) => cell === label.text).length === 1);
      if (isOwn) continue;
      // Under a series that is not understood, a label must not pass for that of a period of demand.
      const isRead = isMeasure(meaning) && label.text !== "";
      Object.assign(
        column,
        isRead
          ? { meaning, label }
          : {
              heading: series || label.text,
              meaning: meaning ?? { kind: "other", rank: 0, text: series },
            },
      );
    }
    return true;
  });
}

/** Reads headings that join a series and a label, such as demand_Jan, as R and flattened pandas tables have. */
function splitHeadings(columns: Column[], headings: Headings): void {
  const possible = columns.flatMap((column) => {
    const { heading, meaning, place } = column;
    if (isMapped(meaning) || heading.length > 100) return [];
    const cuts = [...heading.matchAll(SEPARATOR)].map(({ index, 0: { length } }) => [
      heading.slice(0, index),
      heading.slice(index + length),
    ]);
    const [split] = [
      ...cuts.toReversed(),
      ...cuts.map(([label, series]) => [series, label]),
    ].flatMap(([series, text]) => {
      const measure = headings.of(series);
      return isMeasure(measure) && !isDoubtful(measure) && text
        ? [{ column, measure, label: { text, place } }]
        : [];
    });
    return split ?? [];
  });
  // A heading that is understood whole, as demand_t is, is split only to match others.
  const stems = new Set(
    possible.filter(({ column }) => !column.meaning).map(({ measure }) => measure.text),
  );
  const splits = possible.filter(({ measure }) => stems.has(measure.text));
  const labels = [...new Set(splits.map(({ label }) => label.text))];
  if (labels.length < 2 || (labels.length === splits.length && !mainTimeline(labels))) return;
  for (const { column, measure, label } of splits) {
    Object.assign(column, { meaning: measure, label });
  }
}

/** Joins a row of years to the months below it. */
function joinYears(columns: Column[], rows: readonly Row[]): void {
  const labelled = columns.flatMap((column) => {
    const label =
      column.label ??
      (!column.meaning && column.hasNumbers && { text: column.heading, place: column.place });
    return label && label.text ? [{ column, label }] : [];
  });
  if (labelled.length === 0) return;
  const texts = labelled.map(({ label }) => label.text);
  const yearRow = rows
    .slice(0, rows.indexOf(labelled[0].label.place.row))
    .find(({ cells }) => new Set(cells.map(textOf).filter(isYear)).size > 1);
  if (!yearRow || (areOnCalendar(texts) && !mainTimeline(texts)?.cycle)) return;
  const under = spread(yearRow, 0, columns.length);
  for (const { column, label } of labelled) {
    const year = textOf(yearRow.cells[under[column.index] ?? -1]);
    if (isYear(year)) column.label = { ...label, text: withYear(label.text, year) };
  }
}
