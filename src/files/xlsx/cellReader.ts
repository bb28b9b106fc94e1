import { MAX_CELLS, MAX_COLUMNS, MAX_ROWS, tooMany } from "../limits.js";
import { type Cell, isFilled, type Row, textCell, textOf } from "../sheets/sheet.js";
import { DATE, type Outline, PERCENT } from "./readOutline.js";
import { type Attributes, isTrue, scanXml } from "./scanXml.js";

const UNCOMPUTED: Cell = { kind: "uncomputed", text: "=…" };
/** The memory of a row, a merge or a text of its own, in cells. */
const OBJECT_SIZE = 2;
const SECONDS_A_DAY = 86_400;

interface Address {
  readonly row: number;
  readonly column: number;
}

/** Reads the cells of a workbook's sheets, within one limit for them all. */
export class CellReader {
  private readonly strings: string[] = [];
  private size = 0;

  constructor(private readonly outline: Outline) {}

  readSharedStrings(xml: Uint8Array): void {
    scanContent(xml, "si", (text) => {
      this.reserve(OBJECT_SIZE);
      this.strings.push(stringOf(text));
    });
  }

  readSheet(xml: Uint8Array): { rows: Row[]; hidesCells: boolean } {
    const grid = new Map<number, Cell[]>();
    const merges: Address[][] = [];
    let hidesCells = false;
    let [row, column] = [0, 0];
    let attributes: Attributes = {};
    let isFormula = false;

    const put = (at: Address, cell: Cell): void => {
      if (at.row > MAX_ROWS || at.column > MAX_COLUMNS) throw new RangeError("Outside the sheet");
      const cells = grid.get(at.row) ?? [];
      if (cells.length === 0) grid.set(at.row, cells);
      this.reserve(Math.max(at.column - cells.length, 0) + (cells.length ? 0 : OBJECT_SIZE));
      while (cells.length < at.column - 1) cells.push("");
      cells[at.column - 1] = cell;
    };
    scanContent(
      xml,
      "c",
      (content) => {
        const cell = this.cellOf(content, attributes, isFormula);
        if (cell !== "") put({ row, column }, cell);
      },
      (tag, attributesOf) => {
        if (tag === "c") {
          [attributes, isFormula] = [attributesOf(), false];
          // A cell or row without an address follows the one before it.
          if (attributes.r) ({ row, column } = parseAddress(attributes.r));
          else column++;
        } else if (tag === "f") isFormula = true;
        else if (tag === "row" || tag === "col") {
          const { r, hidden } = attributesOf();
          hidesCells ||= isTrue(hidden);
          if (tag === "row") [row, column] = [Number(r) || row + 1, 0];
        } else if (tag === "mergeCell") {
          this.reserve(OBJECT_SIZE);
          merges.push((attributesOf().ref ?? "").split(":").map(parseAddress));
        }
      },
    );

    for (const [from, to = from] of merges) {
      const origin = grid.get(from.row)?.[from.column - 1];
      if (!isFilled(origin)) continue;
      this.reserve(Math.abs(to.row - from.row + 1) * Math.max(to.column - from.column + 1, 1));
      // A name merged down over several rows belongs to each of them.
      const below: Cell = { kind: "merged", text: textOf(origin), origin };
      const beside: Cell = { ...below, text: "" };
      for (row = from.row; row <= to.row; row++) {
        if (row > from.row) put({ row, column: from.column }, below);
        for (column = from.column + 1; column <= to.column; column++) put({ row, column }, beside);
      }
    }
    const rows = Array.from(grid, ([number, cells]) => ({ number, cells }));
    return { rows: rows.sort((a, b) => a.number - b.number), hidesCells };
  }

  private cellOf(content: string, { t: type, s: style }: Attributes, isFormula: boolean): Cell {
    const { formats, awaitsCalculation, epoch } = this.outline;
    const isPlaceholder = content === "" ? type !== "str" : content === "0" && awaitsCalculation;
    if (isFormula && isPlaceholder) return UNCOMPUTED;
    if (content === "") return "";
    if (type === "s") {
      const text = this.strings.at(Number(content));
      if (text === undefined) throw new RangeError("No such shared string");
      return text;
    }
    if (type === "b") return isTrue(content) ? "TRUE" : "FALSE";
    if (type === "d") return dateOf(Date.parse(content.replace(/(?<=T[\d:.]+)$/, "Z")));

    const value = Number(content);
    if ((type ?? "n") !== "n" || Number.isNaN(value)) return stringOf(content);
    const format = formats[Number(style)];
    if (format === undefined) return value;
    if (format === DATE) return dateOf(epoch + Math.round(value * SECONDS_A_DAY) * 1000);
    if (format === PERCENT) return `${textOf(value * 100)}%`;
    return /^\d+$/.test(content) ? content.padStart(format.length, "0") : value;
  }

  private reserve(cells: number): void {
    if ((this.size += cells) > MAX_CELLS) throw tooMany(MAX_CELLS, "cell");
  }
}

/** Gives the text in each `element`: its value or its runs, without a formula or a phonetic guide. */
function scanContent(
  xml: Uint8Array,
  element: string,
  onContent: (content: string) => void,
  onOpen?: (tag: string, attributes: () => Attributes) => void,
): void {
  let content = "";
  let [isContent, isPhonetic] = [false, false];
  scanXml(xml, {
    open(tag, attributes) {
      if (tag === element) content = "";
      isPhonetic ||= tag === "rPh";
      isContent = (tag === "v" || tag === "t") && !isPhonetic;
      onOpen?.(tag, attributes);
    },
    text(text) {
      // No cell of a spreadsheet is longer.
      if (isContent && content.length < 2 ** 15) content += text;
    },
    close(tag) {
      isContent = false;
      isPhonetic &&= tag !== "rPh";
      if (tag === element) onContent(content);
    },
  });
}

/** XLSX can spell any character as _xHHHH_. */
function stringOf(content: string): string {
  return textCell(
    content.replace(/_x([\da-f]{4})_/gi, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    ),
  );
}

function dateOf(time: number): string {
  return (
    new Date(time).toJSON()?.slice(0, 19).replace("T00:00:00", "").replace("T", " ") ?? "#NUM!"
  );
}

function parseAddress(reference: string): Address {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(reference) ?? [];
  if (!letters) throw new RangeError("Not a cell address");
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return { row: Number(digits), column };
}
