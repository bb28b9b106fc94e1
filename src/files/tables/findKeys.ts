import { calendarFieldOf } from "../periods/calendarNames.js";
import { areOnCalendar, mainTimeline } from "../periods/timeline.js";
import type { Label } from "../sheets/labels.js";
import { holdsNumber, type Row, textOf } from "../sheets/sheet.js";
import { type Column, isNumeric } from "./columns.js";
import { type Headings, isDoubtful, isMapped, isMeasure, type Meaning } from "./headings.js";
import { type Outline, outlineOf } from "./outline.js";
import type { Keys } from "./table.js";
import type { Key } from "./vocabulary.js";

const distinctIn = ({ sample }: Column): string[] => [...new Set(sample.map(textOf))];
const varies = (column: Column): boolean => distinctIn(column).length > 1;
const repeats = (column: Column): boolean => distinctIn(column).length < column.sample.length;

/** The player or period that a column would be of, if the table has those across. */
export function labelOf({ label, meaning, heading, place }: Column): Label | undefined {
  return (
    label ??
    ((meaning?.kind ?? "keep") === "keep" && heading !== "" ? { text: heading, place } : undefined)
  );
}

/**
 * Finds the columns that say what each row is about: by their headings, and failing that by their cells.
 * Clears the meaning of a heading that turns out to be a label, such as a period called Day.
 */
export function findKeys(
  columns: readonly Column[],
  body: readonly Row[],
  title: Meaning | undefined,
  headings: Headings,
): { keys: Keys; outline?: Outline } {
  const keys: Keys = {};
  const isFree = (column: Column): boolean => !Object.values(keys).includes(column);
  const isOpen = (column: Column): boolean =>
    isFree(column) && !column.label && (column.meaning?.kind ?? "rowLabels") === "rowLabels";
  const measured = columns.filter(({ meaning }) => isMeasure(meaning));
  const isLong = measured.some(
    ({ meaning, label }) => !label && meaning?.kind === "demand" && !isDoubtful(meaning),
  );

  const series = isLong
    ? undefined
    : seriesColumn(columns, measured.length > 0 || title !== undefined, headings);
  if (series) keys.series = series;
  const hasValue = columns.some((column) => isFree(column) && column.meaning?.kind === "value");
  if (series && !hasValue) {
    // In rows that each hold another series, a key repeats, and a value does not.
    for (const column of columns.filter(isFree)) {
      const isKey = column.meaning?.kind === "player" || column.meaning?.kind === "period";
      const isLabel = isKey
        ? isNumeric(column) && !repeats(column)
        : column.meaning && isDoubtful(column.meaning);
      if (isLabel && !isMapped(column.meaning) && column !== columns[0]) column.meaning = undefined;
    }
  }

  const labels = columns
    .filter((column) => isFree(column) && column.hasNumbers)
    .flatMap((column) => labelOf(column)?.text ?? []);
  const hasTimeAcross = !isLong && labels.length > 0 && areOnCalendar([...new Set(labels)]);
  const choose = (key: Key): void => {
    const column = bestOf(columns.filter((one) => isFree(one) && one.meaning?.kind === key));
    if (column) keys[key] = column;
  };
  choose("player");
  if (!hasTimeAcross) choose("period");
  choose("year");

  const lacksPeriod = (): boolean => !keys.period && !hasTimeAcross;
  if (isLong || hasValue) {
    // A calendar's words in any language, as numbers say nothing of what they count.
    for (const column of columns.filter((one) => isOpen(one) && one.hasNumbers)) {
      const key = calendarFieldOf(column.heading);
      if (key && !keys[key] && (key === "year" || lacksPeriod())) keys[key] = column;
    }
  }

  const first = columns.find(
    (column) =>
      column.sample.length > 0 &&
      (!column.sample.every(holdsNumber) ||
        !column.heading ||
        column.meaning?.kind === "rowLabels"),
  );
  if (first && (isOpen(first) || !isFree(first))) {
    const isElsewhere = (key: Key): boolean => keys[key] !== undefined && keys[key] !== first;
    const wanted = (["player", "period", "series"] as const).filter(
      (key) =>
        !isElsewhere(key) &&
        !(key === "period" && hasTimeAcross) &&
        !(key === "series" && measured.length > 0),
    );
    const cells =
      wanted.length > 1 ? body.map((row) => textOf(row.cells[first.index])).filter(Boolean) : [];
    const outline = outlineOf(cells, wanted, headings);
    if (outline) {
      const others = Object.entries(keys).filter(([, column]) => column !== first);
      return {
        keys: Object.fromEntries([...others, ...outline.levels.map((key) => [key, first])]) as Keys,
        outline,
      };
    }
  }

  if (lacksPeriod()) {
    const isRowHeading = (column: Column): boolean =>
      !keys.player && column === first && !mainTimeline([...new Set(labels)]);
    const period = columns.filter(isOpen).find((column) => {
      const texts = distinctIn(column);
      const counts = texts.filter((text) => /^\d+$/.test(text) && Number(text) <= texts.length);
      return (
        holdsTimes(column) ||
        (isRowHeading(column) && !isLong && 2 * counts.length > Math.max(texts.length, 2))
      );
    });
    const year = measured.length > 0 || hasValue || !keys.player ? keys.year : undefined;
    if (period ?? year) keys.period = period ?? year;
    if (keys.period === keys.year) delete keys.year;
  }

  // A row has no need of a player where its other keys tell it from all the others.
  const others = [keys.period, keys.series].filter((column) => column !== undefined);
  const combinations = new Set(
    keys.player
      ? []
      : body.map(({ cells }) => others.map(({ index }) => textOf(cells[index])).join("\n")),
  );
  if (!keys.player && (others.length === 0 || combinations.size < body.length)) {
    const end = columns.findLastIndex(({ hasNumbers }) => hasNumbers);
    const candidates = columns
      .slice(0, Math.max(end, 0))
      .filter(
        (column) =>
          isOpen(column) &&
          (others.length === 0
            ? column === first
            : !column.sample.some(holdsNumber) && varies(column)),
      );
    if (candidates.length === 1) keys.player = candidates[0];
  }
  return { keys };
}

/** Whether most of its cells are on the calendar. Of numbers, only those such as 202501 and 01.2025 can be. */
function holdsTimes(column: Column): boolean {
  const texts = distinctIn(column);
  const timeline = mainTimeline(texts);
  if (!timeline || timeline.unit === "number" || (texts.length < 2 && isNumeric(column))) {
    return false;
  }
  const times = new Set(
    texts.filter(
      (text, at) => timeline.times[at] !== undefined && (!holdsNumber(text) || /20\d\d/.test(text)),
    ),
  );
  return 2 * column.sample.filter((cell) => times.has(textOf(cell))).length > column.sample.length;
}

/** The column that names the most series, whatever its heading: R calls it "name", and SAP "Key Figure". */
function seriesColumn(
  columns: readonly Column[],
  isNamedElsewhere: boolean,
  headings: Headings,
): Column | undefined {
  const scores = columns.map((column) => {
    const { meaning } = column;
    if (isMapped(meaning)) return meaning?.kind === "series" ? Infinity : 0;
    const names = distinctIn(column).filter((text) => !holdsNumber(text));
    const measures = names.map((text) => headings.of(text)).filter(isMeasure);
    const variety = new Set(measures.map(({ kind }) => kind)).size;
    if (meaning?.kind === "series") return variety + (isNamedElsewhere && variety === 0 ? 0 : 0.5);
    const mayBePlayers = meaning?.kind === "player" && measures.every(isDoubtful);
    return variety > 1 && !mayBePlayers ? variety : 0;
  });
  const best = scores.reduce((a, b) => Math.max(a, b), 0);
  return best > 0 ? columns[scores.indexOf(best)] : undefined;
}

/** The best heading counts, but "Company" or "Date" with one value throughout only says where the file is from. */
function bestOf(columns: readonly Column[]): Column | undefined {
  const rankOf = (column: Column): number => column.meaning?.rank ?? 0;
  const ranked = columns.toSorted((a, b) => rankOf(a) - rankOf(b));
  return ranked.find((column) => rankOf(column) <= 0 || varies(column)) ?? ranked.at(0);
}
