import { SERIES, snakeCase } from "../../situation/series.js";
import { MAX_TABLES, tooMany } from "../limits.js";
import { isYear, mainTimeline } from "../periods/timeline.js";
import { escapeLabel, isEscaped, type Label } from "../sheets/labels.js";
import { holdsNumber, isFilled, type Row, type Sheet, textOf } from "../sheets/sheet.js";
import { type Block, blocksOf, filledIn } from "./blocks.js";
import { type Column, columnsOf, isNumeric, mainRowOf } from "./columns.js";
import { findKeys, labelOf } from "./findKeys.js";
import { type Headings, isMeasure, type Meaning } from "./headings.js";
import type { Table, ValueColumn } from "./table.js";
import type { Measure } from "./vocabulary.js";

/** Every table that the sheets seem to hold, whether or not it is part of the situation. */
export function findTables(sheets: readonly Sheet[], headings: Headings): Table[] {
  let found = 0;
  return sheets.flatMap((sheet) => {
    if (headings.mapped(sheet.name ?? "")?.kind === "ignore") return [];
    const tables = isExport(sheet) ? [exportedTable(sheet, headings)] : tablesIn(sheet, headings);
    if ((found += tables.length) > MAX_TABLES) throw tooMany(MAX_TABLES, "table");
    return tables;
  });
}

function tablesIn(sheet: Sheet, headings: Headings): Table[] {
  const [preamble, ...blocks] = blocksOf(sheet, headings);
  const tables: Table[] = [];
  let before = preamble;
  for (const block of blocks) {
    const table = tableOf(block, blocks.length === 1, headings);
    if (table) {
      tables.push(table);
      before = block;
    }
    // What heads no numbers was no header, and its rows are checked with those before it.
    else for (const row of [...block.above, ...block.header, ...block.body]) before.body.push(row);
  }
  return [...tables, ...parametersIn(preamble, headings)];
}

function tableOf(block: Block, isAlone: boolean, headings: Headings): Table | undefined {
  const { sheet, body } = block;
  const columns = columnsOf(block, headings);
  if (
    !columns.some(({ hasNumbers }) => hasNumbers) &&
    !columns.some(({ meaning }) => isMeasure(meaning))
  ) {
    return undefined;
  }
  const header = mainRowOf(block, headings);
  const title = titleMeasure(block, columns, isAlone, headings);
  const { keys, outline } = findKeys(columns, body, title, headings);

  const rest = columns.filter((column) => !Object.values(keys).includes(column));
  const named = rest.filter(({ meaning, label }) => isMeasure(meaning) && !label);
  const lastKey = Math.max(-1, ...Object.values(keys).map(({ index }) => index));
  const labelled = labelledColumns(rest, lastKey);
  const labels = [...new Set(labelled.map(({ label }) => label.text))];

  // Beside columns that are named for series, others are strays unless they are plainly periods or players.
  const areLabels =
    labelled.some(({ measure }) => measure) ||
    named.length === 0 ||
    keys.series !== undefined ||
    (!named.some(({ meaning }) => meaning?.kind === "demand") &&
      (title?.kind === "demand" || mainTimeline(labels) !== undefined));
  const value =
    rest.find(({ meaning }) => meaning?.kind === "value") ??
    (keys.player && keys.period && labelled.length === 1 && named.length === 0
      ? labelled[0].column
      : undefined);
  const isDemandInRows = keys.series?.sample.some((cell) => headings.of(cell)?.kind === "demand");
  const holdsPlayers =
    keys.period !== undefined || (keys.series && !isDemandInRows && !mainTimeline(labels));
  const across =
    labelled.length === 0 || !areLabels || (value && !mainTimeline(labels))
      ? undefined
      : !keys.player && holdsPlayers
        ? "player"
        : keys.period
          ? undefined
          : "period";

  const values: ValueColumn[] = [
    ...(across ? labelled : []),
    ...(value && (keys.series || named.length === 0) ? [{ column: value }] : []),
    ...named.map((column) => ({ column, measure: column.meaning as Meaning<Measure> })),
  ];
  if (
    values.length === 0 &&
    !(keys.player && keys.period) &&
    !columns.some(({ hasNumbers }) => hasNumbers)
  ) {
    return undefined;
  }
  const extraRows = block.header.filter((row) => row !== header);
  return {
    sheet,
    header,
    body,
    columns,
    keys,
    outline,
    values,
    across,
    measure: title,
    owners: ownersOf(block, isAlone),
    extraRows,
  };
}

/** The columns that may each hold one period or one player. Those left of the keys are row names or remarks. */
function labelledColumns(
  columns: readonly Column[],
  lastKey: number,
): (ValueColumn & { label: Label })[] {
  const all = columns.flatMap((column) => {
    const label = labelOf(column);
    return label
      ? [{ column, label, measure: isMeasure(column.meaning) ? column.meaning : undefined }]
      : [];
  });
  if (all.some(({ measure }) => measure)) return all.filter(({ measure }) => measure);
  const labels = [...new Set(all.map(({ label }) => label.text))];
  const timeline = mainTimeline(labels);
  const times = new Set(labels.filter((_, at) => timeline?.times[at] !== undefined));
  const start = all.some(({ column }) => column.index > lastKey && column.hasNumbers)
    ? lastKey
    : -1;
  return all.filter(
    ({ column, label }) => times.has(label.text) || (column.hasNumbers && column.index > start),
  );
}

/** The series that a corner cell, a title or the sheet's name gives to a whole table. */
function titleMeasure(
  block: Block,
  columns: readonly Column[],
  isAlone: boolean,
  headings: Headings,
): Meaning<Measure> | undefined {
  const [corner, ...others] = columns;
  const isOverNames =
    !isNumeric(corner) || !others.some(({ meaning }) => meaning && meaning.kind !== "remark");
  const inCorner =
    isMeasure(corner.meaning) && !corner.label && isOverNames ? corner.meaning : undefined;
  if (inCorner) corner.meaning = { ...inCorner, kind: "rowLabels" };

  const main = mainRowOf(block, headings);
  const upperRows = [...block.above, ...block.header.slice(0, block.header.indexOf(main))];
  const inTitles = upperRows.toReversed().flatMap((row) =>
    filledIn(row)
      .slice(0, 3)
      .map((cell) => headings.ofTitle(textOf(cell))),
  );
  const ofSheet = headings.ofTitle(block.sheet.name);
  return (isAlone ? [ofSheet, inCorner, ...inTitles] : [inCorner, ...inTitles, ofSheet])
    .filter(isMeasure)
    .find(({ kind }) => kind === "demand" || !others.some(({ meaning }) => meaning?.kind === kind));
}

/** The sheet's name and the title above the table, the likelier to name a player first. */
function ownersOf({ sheet, above, header, body }: Block, isAlone: boolean): Label[] {
  const titles = above.toReversed().flatMap((row) => {
    const column = row.cells.findLastIndex(isFilled);
    // As in "Plant: Alder".
    const text = textOf(row.cells[column]).replace(/^[^:]*:\s*(?=.)/, "");
    return filledIn(row).length <= 2 ? [{ text, place: { sheet, row, column } }] : [];
  });
  const named = sheet.name
    ? [{ text: sheet.name, place: { sheet, row: header[0] ?? body[0], column: 0 } }]
    : [];
  return isAlone ? [...named, ...titles] : [...titles, ...named];
}

/** Lines such as "Holding cost: 0.8" above the first header, as a table of their own. */
function parametersIn(preamble: Block, headings: Headings): Table[] {
  const { sheet } = preamble;
  const isParameter = (row: Row): boolean => {
    const [name, value, ...more] = filledIn(row);
    return (
      isMeasure(headings.of(name)) &&
      holdsNumber(value) &&
      !isYear(textOf(value)) &&
      !more.some(holdsNumber)
    );
  };
  const body = preamble.body.filter(isParameter);
  if (body.length === 0) return [];
  const [header] = body;
  const [series, value] = [
    header.cells.findIndex(isFilled),
    header.cells.findIndex(holdsNumber),
  ].map((index): Column => ({
    index,
    heading: "",
    place: { sheet, row: header, column: index },
    sample: [],
    hasNumbers: true,
  }));
  return [
    {
      sheet,
      header,
      body,
      columns: [],
      keys: { series },
      values: [{ column: value }],
      owners: ownersOf(preamble, true),
      extraRows: [],
    },
  ];
}

/** An export's labels may be anything, in any order, and must come back as they are. */
function isExport({ isSavedAsExport, rows }: Sheet): boolean {
  if (!isSavedAsExport || rows.length < 2) return false;
  const [header, ...body] = rows;
  const names: readonly unknown[] = SERIES.map(snakeCase);
  const isAsWritten = (label: string): boolean => isEscaped(label) || escapeLabel(label) === label;
  return (
    header.cells.map(textOf).every(isAsWritten) &&
    body.every(({ cells }, at) => {
      const previous = body[at - 1]?.cells;
      const series = names.indexOf(cells[1]);
      const isInOrder =
        cells[0] === previous?.[0] ? series > names.indexOf(previous[1]) : series === 0;
      return (
        isInOrder &&
        isAsWritten(textOf(cells[0])) &&
        cells.length === header.cells.length &&
        cells.every(isFilled)
      );
    })
  );
}

function exportedTable(sheet: Sheet, headings: Headings): Table {
  const [header, ...body] = sheet.rows;
  const columns = header.cells.map((cell, index): Column => ({
    index,
    heading: textOf(cell),
    place: { sheet, row: header, column: index },
    meaning: index < 2 ? headings.of(cell) : undefined,
    sample: index < 2 ? body.map(({ cells }) => cells[index]) : [],
    hasNumbers: index >= 2,
  }));
  const [player, series, ...periods] = columns;
  const values = periods.map((column) => ({ column, label: labelOf(column) }));
  return {
    sheet,
    header,
    body,
    columns,
    keys: { player, series },
    values,
    across: "period",
    owners: [],
    extraRows: [],
    isExport: true,
  };
}
