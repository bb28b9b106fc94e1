import writeXlsxFile, { type Cell, type CellObject, type Sheet } from "write-excel-file/node";
import type { Game } from "../../game/game.js";
import type { Decimal } from "../../numbers/decimal.js";
import type { Situation } from "../../situation/situation.js";
import { wideRows } from "../wideRows.js";
import { type ResultSheet, resultSheets, type ShownSplit } from "./resultSheets.js";

const HEADER: CellObject = { fontWeight: "bold", textColor: "#FFFFFF", backgroundColor: "#1F3864" };
const TOTALS: CellObject = { fontWeight: "bold", topBorderStyle: "thin" };
const [MIN_WIDTH, MAX_WIDTH] = [10, 60];
const MAX_PLACES_SHOWN = 6;
/** What would be read as a spelled character, and what the writer drops. */
const LOST_IN_XML = /_(?=x[\da-f]{4})|[\uFFFD\p{Noncharacter_Code_Point}]/giu;

/** The situation in the wide layout, then its results. */
export async function writeWorkbook(game: Game, split?: ShownSplit): Promise<Uint8Array> {
  const sheets = [situationSheet(game.situation), ...resultSheets(game, split).map(formatResults)];
  return writeXlsxFile(sheets, { fontFamily: "Arial", fontSize: 10 }).toBuffer();
}

function situationSheet(situation: Situation): Sheet<Buffer> {
  const [header, ...rows] = wideRows(situation);
  return {
    sheet: "Situation",
    data: [
      header.map((label, column) =>
        text(String(label), { ...HEADER, align: column < 2 ? "left" : "right" }),
      ),
      ...rows.map((row) => row.map((cell) => (typeof cell === "string" ? text(cell) : cell))),
    ],
    columns: header.map((label, column) =>
      fit([label, ...rows.map((row) => row[column])].map(String)),
    ),
    stickyRowsCount: 1,
    stickyColumnsCount: 2,
  };
}

function formatResults({
  name,
  title,
  explanation,
  header,
  rows,
  totals,
}: ResultSheet): Sheet<Buffer> {
  const body = totals ? [...rows, totals] : rows;
  const places = placesToShow(body.flat().filter((cell) => typeof cell !== "string"));
  const format = places > 0 ? `#,##0.${"0".repeat(places)}` : "#,##0";
  const display = new Intl.NumberFormat("en-US", { minimumFractionDigits: places });
  const columns = header.map((heading, column) => {
    const cells = body.map((row) => row[column]);

    const shown = cells.map((cell) =>
      typeof cell === "string" ? cell : display.format(cell.toNumber()),
    );
    const style: CellObject = cells.some((cell) => typeof cell !== "string")
      ? { align: "right" }
      : { align: "left", indent: 1 };
    return { style, ...fit([heading, ...shown]) };
  });
  const formatRow = (row: readonly (string | Decimal)[], emphasis?: CellObject): Cell[] =>
    row.map((cell, column) =>
      typeof cell === "string"
        ? text(cell, { ...columns[column].style, ...emphasis })
        : { value: cell.toNumber(), format, ...emphasis },
    );
  return {
    sheet: name,
    data: [
      [text(title, { fontWeight: "bold", fontSize: 14 })],
      [text(explanation, { textColor: "#595959" })],
      [],
      formatRow(header, HEADER),
      ...body.map((row) => formatRow(row, row === totals ? TOTALS : undefined)),
    ],
    columns: columns.map(({ width }) => ({ width })),
    stickyRowsCount: 4,
    orientation: "landscape",
  };
}

/** None for whole numbers, and otherwise cents or as many as the values need. */
function placesToShow(numbers: readonly Decimal[]): number {
  const needed = numbers.reduce(
    (most, value) => Math.max(most, String(value).split(".")[1]?.length ?? 0),
    0,
  );
  return needed === 0 ? 0 : Math.min(Math.max(needed, 2), MAX_PLACES_SHOWN);
}

function fit(texts: readonly string[]): { width: number } {
  const longest = texts.reduce((most, { length }) => Math.max(most, length), 0);
  return { width: Math.min(Math.max(longest + 3, MIN_WIDTH), MAX_WIDTH) };
}

/** A cell that stays text, also when it is edited. */
function text(value: string, style?: CellObject): CellObject {
  // The writer keeps strings as the keys of a plain object, so it would lose "constructor".
  const spelled = value in Object.prototype ? spell(value) : value.replace(LOST_IN_XML, spell);
  return { value: spelled, type: String, format: "@", ...style };
}

/** XLSX can spell any character as _xHHHH_. */
function spell(characters: string): string {
  return characters.replace(
    /[^]/g,
    (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}
