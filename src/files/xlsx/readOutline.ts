import { Refusal } from "../../errors/refusal.js";
import { scanXml, type XmlVisitor } from "./scanXml.js";

/** What a workbook says outside its sheets. */
export interface Outline {
  readonly sheets: readonly { name: string; path?: string; hidden: boolean }[];
  /** Each style's number format, where it matters: `PERCENT`, `PERHAPS_DATE`, or zeros to pad to. */
  readonly formats: readonly (string | undefined)[];
  /** Set by programs that write formulas without computing them. */
  readonly awaitsCalculation: boolean;
}

export const PERCENT = "%";
export const PERHAPS_DATE = "date";

const DATE_TOKEN = /(?<![a-z0#?%])[dmyhsaep]+(?![a-z0#?%])/i;
const LONGEST_FORMAT = 1_000;
const MAX_PART_BYTES = 2 ** 25;
const MAX_SHEETS = 1_000;

export function readOutline(parts: ReadonlyMap<string, Uint8Array>): Outline {
  if (!parts.has("xl/workbook.xml")) {
    throw Refusal.of(
      "INVALID_INPUT",
      "The file is not an .xlsx workbook; it may be .ods, .xlsb, .numbers or a ZIP archive. " +
        'Open it in a spreadsheet and save it as "Excel Workbook (.xlsx)" or as CSV.',
    );
  }
  const scan = (path: string, open: XmlVisitor["open"]): void => {
    const xml = parts.get(path);
    if (xml && xml.length > MAX_PART_BYTES) throw new RangeError("Part is too large");
    if (xml) scanXml(xml, { open });
  };

  const paths = new Map<string | undefined, string>();
  scan("xl/_rels/workbook.xml.rels", (_, attributes) => {
    const { Id, Target = "" } = attributes();
    paths.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`);
  });

  const sheets: Outline["sheets"][number][] = [];
  let awaitsCalculation = false;
  scan("xl/workbook.xml", (tag, attributes) => {
    const { name = "", id, state = "visible", fullCalcOnLoad } = attributes();
    if (tag === "calcPr") awaitsCalculation = isTrue(fullCalcOnLoad);
    if (tag !== "sheet") return;
    if (!paths.has(id) || sheets.length === MAX_SHEETS) throw new RangeError("Unlisted sheet");
    sheets.push({ name, path: paths.get(id), hidden: state !== "visible" });
    // So that no two sheets can share their cells.
    paths.delete(id);
  });

  const codes = new Map<number, string | undefined>();
  const formats: (string | undefined)[] = [];
  let inCellStyles = false;
  scan("xl/styles.xml", (tag, attributes) => {
    const { numFmtId = "", formatCode = "", xfId } = attributes();
    if (formatCode.length > LONGEST_FORMAT) throw new RangeError("Number format is too long");
    if (tag === "numFmt") codes.set(Number(numFmtId), meaningfulFormat(formatCode));
    else if (tag === "cellXfs" || tag === "cellStyleXfs") inCellStyles = tag === "cellXfs";
    else if (tag === "xf" && inCellStyles) {
      const inherits = numFmtId === "" && Number(xfId) > 0;
      const id = Number(numFmtId);
      formats.push(inherits ? PERHAPS_DATE : (codes.get(id) ?? builtInFormat(id)));
    }
  });
  return { sheets, formats, awaitsCalculation };
}

function meaningfulFormat(code: string): string | undefined {
  if (/^0{2,20}$/.test(code)) return code;
  const symbols = code.replace(/\\.|"[^"]*"/g, " ");
  if (/(?<![_*])%/.test(symbols)) return PERCENT;
  return DATE_TOKEN.test(symbols) ? PERHAPS_DATE : undefined;
}

/** The formats that XLSX knows by number. */
function builtInFormat(id: number): string | undefined {
  if (id === 9 || id === 10) return PERCENT;
  const isNumeric = id < 14 || (id >= 37 && id <= 44) || id === 48 || id === 49 || id > 81;
  return isNumeric ? undefined : PERHAPS_DATE;
}

export function isTrue(attribute?: string): boolean {
  return attribute === "1" || attribute === "true";
}
