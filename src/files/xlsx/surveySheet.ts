import { MAX_CELLS } from "../limits.js";
import { type Cell, textCell } from "../sheets/sheet.js";
import { isTrue, type Outline, PERCENT, PERHAPS_DATE } from "./readOutline.js";
import { type Attributes, scanXml } from "./scanXml.js";

export interface Address {
  readonly row: number;
  readonly column: number;
}

/** What the XLSX reader would drop from a sheet, and how much room it would take. */
export interface Survey {
  /** The last row, and the last column that has a value. */
  readonly corner: Address;
  /** In cells. Once that is over the limit, corrections and merges are no longer kept. */
  readonly size: number;
  /** Cells whose stored value would mislead, as row, column and what they show instead. */
  readonly corrections: readonly (readonly [number, number, Cell])[];
  readonly merges: readonly (readonly [Address, Address])[];
  readonly hidesCells: boolean;
}

const UNCOMPUTED: Cell = { kind: "uncomputed", text: "=…" };
/** The memory of a date, correction, merge, style or shared string, in cells. */
const OBJECT_SIZE = 6;
const KEPT_AS_OBJECTS = new Set(["mergeCell", "si", "xf", "numFmt", "Relationship"]);

export function surveySheet(xml: Uint8Array, { formats, awaitsCalculation }: Outline): Survey {
  const corner = { row: 0, column: 0 };
  const corrections: [number, number, Cell][] = [];
  const merges: [Address, Address][] = [];
  let hidesCells = false;
  let extraSize = 0;
  let inString = false;
  let [cell, current, value, isFormula]: [Attributes, string, string, boolean] = [
    {},
    "",
    "",
    false,
  ];

  const correction = (): Cell | undefined => {
    const isPlaceholder = value === "" ? cell.t !== "str" : value === "0" && awaitsCalculation;
    if (isFormula && isPlaceholder) return UNCOMPUTED;
    if (cell.t === "e") return textCell(value);
    return (cell.t ?? "n") === "n" && value !== ""
      ? display(value, formats[Number(cell.s)])
      : undefined;
  };

  scanXml(xml, {
    open(tag, attributes) {
      current = tag;
      inString ||= tag === "si" || tag === "is";
      if (KEPT_AS_OBJECTS.has(tag)) extraSize += OBJECT_SIZE;
      if (tag === "c") [cell, value, isFormula] = [attributes(), "", false];
      else if (tag === "f") isFormula = true;
      else if (tag === "row" || tag === "col") {
        const { r, hidden } = attributes();
        hidesCells ||= isTrue(hidden);
        if (tag === "row") corner.row = Math.max(corner.row + 1, Number(r) || 0);
      } else if (tag === "mergeCell") {
        const [from, to = from] = (attributes().ref ?? "").split(":").map(parseAddress);
        extraSize += Math.abs(to.row - from.row);
        if (extraSize <= MAX_CELLS) merges.push([from, to]);
      }
    },
    text(text) {
      // The reader joins the pieces of a string one by one.
      if (inString) extraSize += 2;
      if (current === "v" || current === "t") value = text;
    },
    close(tag) {
      current = "";
      inString &&= tag !== "si" && tag !== "is";
      if (tag !== "c") return;
      const { row, column } = parseAddress(cell.r);
      corner.row = Math.max(corner.row, row);
      if (value === "" && !isFormula) return;
      corner.column = Math.max(corner.column, column);
      if (cell.t === "d" || formats[Number(cell.s)] === PERHAPS_DATE) extraSize += OBJECT_SIZE;
      const shown = correction();
      if (shown === undefined) return;
      extraSize += OBJECT_SIZE;
      if (extraSize <= MAX_CELLS) corrections.push([row, column, shown]);
    },
  });
  const size = corner.row * Math.max(corner.column, OBJECT_SIZE) + extraSize;
  return { corner, size, corrections, merges, hidesCells };
}

function display(value: string, format?: string): string | undefined {
  if (format === PERCENT) return `${Number((Number(value) * 100).toPrecision(15))}%`;
  return format?.startsWith("0") && /^\d+$/.test(value)
    ? value.padStart(format.length, "0")
    : undefined;
}

function parseAddress(reference = ""): Address {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(reference) ?? [];
  if (!letters) throw new RangeError("Not a cell address");
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return { row: Number(digits), column };
}
