import { MAX_TABLE_COLUMNS, tooMany } from "../limits.js";
import { isYear } from "../periods/timeline.js";
import type { Label } from "../sheets/labels.js";
import { holdsNumber, isFilled, type Row, type Sheet, textOf } from "../sheets/sheet.js";
import { type Block, blocksOf, filledIn } from "./blocks.js";
import { type Column, columnsOf, isNumeric, labelOf, mainRowOf } from "./columns.js";
import { exportedTable, isExport } from "./exportedTable.js";
import { findKeys } from "./findKeys.js";
import { findValues } from "./findValues.js";
import { type Headings, isMeasure, type Meaning } from "./headings.js";
import type { Table } from "./table.js";
import type { Measure } from "./vocabulary.js";

/** Every table that the sheets seem to hold, whether or not it is part of the situation. */
export function findTables(sheets: readonly Sheet[], headings: Headings): Table[] {
  let columnCount = 0;
  return sheets.flatMap((sheet) => {
    if (headings.mapped(sheet.name ?? "")?.kind === "ignore") return [];
    if (isExport(sheet)) return [exportedTable(sheet, headings)];
    const [preamble, ...blocks] = blocksOf(sheet, headings);
    for (const { header, body } of blocks) {
      columnCount += [...header, ...body].reduce(
        (most, { cells }) => Math.max(most, cells.length),
        0,
      );
    }
    if (columnCount > MAX_TABLE_COLUMNS) throw tooMany(MAX_TABLE_COLUMNS, "table column");
    return tablesIn(preamble, blocks, headings);
  });
}

function tablesIn(preamble: Block, blocks: readonly Block[], headings: Headings): Table[] {
  const tables: Table[] = [];
  let before = preamble;
  for (const block of blocks) {
    const table = tableOf(block, blocks.length === 1, headings);
    if (table) {
      tables.push(table);
      before = block;
    } else {
      // What heads no numbers was no header, and its rows are checked with those before it.
      for (const row of [...block.above, ...block.header, ...block.body]) before.body.push(row);
    }
  }
  return [...tables, ...parametersIn(preamble, headings)];
}

function tableOf(block: Block, isAlone: boolean, headings: Headings): Table | undefined {
  const { sheet, body } = block;
  const columns = columnsOf(block, headings);
  const hasNumbers = columns.some((column) => column.hasNumbers);
  if (!hasNumbers && !columns.some(({ meaning }) => isMeasure(meaning))) return undefined;
  const header = mainRowOf(block, headings);
  const measure = titleMeasure(block, columns, isAlone, headings);
  const down = findKeys(columns, body, measure, headings);
  const across = findValues(columns, down.keys, measure, headings);
  if (across.values.length === 0 && !hasNumbers) return undefined;
  const owners = ownersOf(block, isAlone, columns[0]);
  const extraRows = block.header.filter((row) => row !== header);
  return { sheet, header, body, columns, ...down, ...across, measure, owners, extraRows };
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

/** The sheet's name, the title above the table and its corner, the likelier to name a player first. */
function ownersOf(
  { sheet, above, header, body }: Block,
  isAlone: boolean,
  corner?: Column,
): Label[] {
  const titles = above.toReversed().flatMap((row) => {
    const column = row.cells.findLastIndex(isFilled);
    // As in "Plant: Alder".
    const text = textOf(row.cells[column]).replace(/^[^:]*:\s*(?=.)/, "");
    return filledIn(row).length <= 2 ? [{ text, place: { sheet, row, column } }] : [];
  });
  const named = sheet.name
    ? [{ text: sheet.name, place: { sheet, row: header[0] ?? body[0], column: 0 } }]
    : [];
  if (isAlone) return [...named, ...titles];
  const inCorner = corner && !corner.meaning && labelOf(corner);
  return [...titles, ...(inCorner ? [inCorner] : []), ...named];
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
