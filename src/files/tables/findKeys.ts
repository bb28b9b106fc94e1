import { calendarFieldOf } from "../periods/calendarNames.js";
import { areOnCalendar, mainTimeline } from "../periods/timeline.js";
import { holdsNumber, type Row, textOf } from "../sheets/sheet.js";
import { type Column, distinctIn, isNumeric, labelOf } from "./columns.js";
import { type Headings, isDoubtful, isMapped, isMeasure, type Meaning } from "./headings.js";
import { type Outline, outlineOf } from "./outline.js";
import type { Keys } from "./table.js";
import type { Key } from "./vocabulary.js";

const varies = (column: Column): boolean => distinctIn(column).length > 1;
const repeats = (column: Column): boolean => distinctIn(column).length < column.sample.length;

/** What is known of a table while its keys are looked for. */
interface Search {
  readonly columns: readonly Column[];
  readonly body: readonly Row[];
  readonly keys: Keys;
  /** The headings over numbers that mean nothing known, and so may be periods or players. */
  readonly labels: readonly string[];
  /** The first column that is not all numbers, or else has no heading. */
  readonly first?: Column;
}

const isFree = (column: Column, keys: Keys): boolean => !Object.values(keys).includes(column);
/** Whether only its cells can say what a column is. */
const isOpen = (column: Column, keys: Keys): boolean =>
  isFree(column, keys) && !column.label && (column.meaning?.kind ?? "rowLabels") === "rowLabels";

/** Finds the columns that say what each row is about: by their headings, and failing that by their cells. */
export function findKeys(
  columns: readonly Column[],
  body: readonly Row[],
  title: Meaning | undefined,
  headings: Headings,
): { keys: Keys; outline?: Outline } {
  const hasMeasures = columns.some(({ meaning }) => isMeasure(meaning));
  const isLong = columns.some(
    ({ meaning, label }) => !label && meaning?.kind === "demand" && !isDoubtful(meaning),
  );
  const series = isLong
    ? undefined
    : seriesColumn(columns, hasMeasures || title !== undefined, headings);
  const keys: Keys = series ? { series } : {};
  const hasValue = columns.some((column) => column !== series && column.meaning?.kind === "value");
  if (series && !hasValue) forgetFalseKeys(columns.slice(1).filter((column) => column !== series));

  const numeric = columns.filter((column) => column !== series && column.hasNumbers);
  const labels = [...new Set(numeric.flatMap((column) => labelOf(column)?.text ?? []))];
  const hasTimeAcross = !isLong && areOnCalendar(labels);
  for (const key of ["player", "period", "year"] as const) {
    const column = bestOf(columns.filter((one) => one !== series && one.meaning?.kind === key));
    if (column && !(key === "period" && hasTimeAcross)) keys[key] = column;
  }
  // Numbers say nothing of what they count, but their heading may, in any language.
  for (const column of isLong || hasValue ? numeric : []) {
    const key = isOpen(column, keys) && calendarFieldOf(column.heading);
    if (key && !(key === "period" && hasTimeAcross)) keys[key] ??= column;
  }

  const first = columns.find(
    ({ sample, heading, meaning }) =>
      sample.length > 0 &&
      (!sample.every(holdsNumber) || !heading || meaning?.kind === "rowLabels"),
  );
  const search = { columns, body, keys, labels, first };
  const across: Key[] = [
    ...(hasTimeAcross ? ["period" as const] : []),
    ...(hasMeasures ? ["series" as const] : []),
  ];
  const outlined = asOutline(search, across, headings);
  if (outlined) return outlined;

  if (!keys.period && !hasTimeAcross) {
    const period =
      periodByCells(search, isLong) ??
      (hasMeasures || hasValue || !keys.player ? keys.year : undefined);
    if (period) keys.period = period;
    if (period === keys.year) delete keys.year;
  }
  const player = keys.player ?? playerByCells(search);
  return { keys: player ? { ...keys, player } : keys };
}

/** In rows that each hold another series, a key repeats. A heading such as Day over numbers that do not is a label. */
function forgetFalseKeys(columns: readonly Column[]): void {
  for (const column of columns) {
    const { meaning } = column;
    if (!meaning || isMapped(meaning)) continue;
    const isKey = meaning.kind === "player" || meaning.kind === "period";
    if (isKey ? isNumeric(column) && !repeats(column) : isDoubtful(meaning)) {
      column.meaning = undefined;
    }
  }
}

/** The keys, if the first column holds several of those that are neither in another column nor `across`. */
function asOutline(
  { body, keys, first }: Search,
  across: readonly Key[],
  headings: Headings,
): { keys: Keys; outline: Outline } | undefined {
  if (!first || (isFree(first, keys) && !isOpen(first, keys))) return undefined;
  const wanted = (["player", "period", "series"] as const).filter(
    (key) => (keys[key] ?? first) === first && !across.includes(key),
  );
  if (wanted.length < 2) return undefined;
  const cells = body.map((row) => textOf(row.cells[first.index])).filter(Boolean);
  const outline = outlineOf(cells, wanted, headings);
  const others = Object.entries(keys).filter(([, column]) => column !== first);
  return (
    outline && {
      outline,
      keys: Object.fromEntries([...others, ...outline.levels.map((key) => [key, first])]) as Keys,
    }
  );
}

/** A column of dates or months; or the first, if it counts from 1 and the header has names. */
function periodByCells(
  { columns, keys, labels, first }: Search,
  isLong: boolean,
): Column | undefined {
  const counts = (column: Column): boolean => {
    const texts = distinctIn(column);
    const numbers = texts.filter((text) => /^\d+$/.test(text) && Number(text) <= texts.length);
    return 2 * numbers.length > Math.max(texts.length, 2);
  };
  const mayCount = !isLong && !keys.player && !mainTimeline(labels);
  return columns.find(
    (column) =>
      isOpen(column, keys) &&
      (holdsTimes(column) || (mayCount && column === first && counts(column))),
  );
}

/** The one column of names before the values, where the other keys do not tell the rows apart. */
function playerByCells({ columns, body, keys, first }: Search): Column | undefined {
  const others = [keys.period, keys.series].filter((column) => column !== undefined);
  const combinations = new Set(
    body.map(({ cells }) => others.map(({ index }) => textOf(cells[index])).join("\n")),
  );
  if (others.length > 0 && combinations.size === body.length) return undefined;
  const holdsNames = (column: Column): boolean =>
    others.length === 0 ? column === first : !column.sample.some(holdsNumber) && varies(column);
  const end = columns.findLastIndex(({ hasNumbers }) => hasNumbers);
  const candidates = columns.filter(
    (column, at) => at < end && isOpen(column, keys) && holdsNames(column),
  );
  return candidates.length === 1 ? candidates[0] : undefined;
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
