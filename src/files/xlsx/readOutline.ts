import { posix } from "node:path";
import { unescape } from "node:querystring";
import { Refusal } from "../../errors/refusal.js";
import { count } from "../../errors/wording.js";
import type { Archive } from "./archive.js";
import { isTrue, scanXml, type XmlVisitor } from "./scanXml.js";

/** What a workbook says outside its sheets. */
export interface Outline {
  readonly sheets: readonly { name: string; path: string; hidden: boolean }[];
  readonly stringsPath: string;
  /** Each style's number format, where it matters: `PERCENT`, `DATE`, or zeros to pad to. */
  readonly formats: readonly (string | undefined)[];
  /** Set by programs that write formulas without computing them. */
  readonly awaitsCalculation: boolean;
  /** The time of day 0, in milliseconds. */
  readonly epoch: number;
}

interface Relationship {
  readonly id?: string;
  readonly type: string;
  readonly path: string;
}

export const PERCENT = "%";
export const DATE = "date";

const LONGEST_FORMAT = 1_000;
const MAX_PART_BYTES = 2 ** 25;
const MAX_SHEETS = 1_000;

export async function readOutline(archive: Archive): Promise<Outline> {
  const workbook = pathOf(await relationshipsOf("", archive), "officeDocument", "workbook");
  const related = await relationshipsOf(workbook, archive);
  const byId = new Map(related.map((relationship) => [relationship.id, relationship]));

  const sheets: Outline["sheets"][number][] = [];
  let awaitsCalculation = false;
  let epoch = Date.UTC(1899, 11, 30);
  await scan(archive, workbook.endsWith(".bin") ? "" : workbook, (tag, attributes) => {
    const { name = "", id, state = "visible", fullCalcOnLoad, date1904 } = attributes();
    if (tag === "calcPr") awaitsCalculation = isTrue(fullCalcOnLoad);
    if (isTrue(date1904)) epoch = Date.UTC(1904, 0, 1);
    if (tag !== "sheet") return;
    const part = byId.get(id);
    if (!part) throw new RangeError("Unlisted sheet");
    if (sheets.length === MAX_SHEETS) {
      const message = `The workbook has more than ${count(MAX_SHEETS, "sheet")}. Put the players on one sheet.`;
      throw Refusal.of("LIMIT_EXCEEDED", message);
    }
    if (part.type === "worksheet") {
      sheets.push({ name, path: part.path, hidden: state !== "visible" });
    }
  });
  if (sheets.length === 0) {
    throw Refusal.of(
      "INVALID_INPUT",
      "The file is not an .xlsx workbook; it may be .ods, .xlsb, .numbers or a ZIP archive. " +
        'Open it in a spreadsheet and save it as "Excel Workbook (.xlsx)" or as CSV.',
    );
  }
  const formats = await readFormats(pathOf(related, "styles"), archive);
  return {
    sheets,
    stringsPath: pathOf(related, "sharedStrings"),
    formats,
    awaitsCalculation,
    epoch,
  };
}

async function scan(archive: Archive, path: string, open: XmlVisitor["open"]): Promise<void> {
  const xml = await archive.unpack(path);
  if (xml && xml.length > MAX_PART_BYTES) throw new RangeError("Part is too large");
  if (xml) scanXml(xml, { open });
}

/** The parts that a part refers to. Those of the package as a whole belong to the path "". */
async function relationshipsOf(part: string, archive: Archive): Promise<Relationship[]> {
  const { dir, base } = posix.parse(part);
  const found: Relationship[] = [];
  await scan(archive, posix.join(dir, "_rels", `${base}.rels`), (_, attributes) => {
    const { Id: id, Type = "", Target } = attributes();
    if (!Target) return;
    const path = posix.resolve("/", dir, Target.replaceAll("\\", "/")).slice(1);
    found.push({ id, type: posix.basename(Type), path: archive.has(path) ? path : unescape(path) });
  });
  return found;
}

function pathOf(related: readonly Relationship[], type: string, usualName = type): string {
  return related.find((part) => part.type === type)?.path ?? `xl/${usualName}.xml`;
}

async function readFormats(path: string, archive: Archive): Promise<Outline["formats"]> {
  const codes = new Map<number, string | undefined>();
  const named: (string | undefined)[] = [];
  const formats: (string | undefined)[] = [];
  let list = named;
  await scan(archive, path, (tag, attributes) => {
    const { numFmtId, formatCode = "", xfId } = attributes();
    const id = Number(numFmtId);
    if (formatCode.length > LONGEST_FORMAT) throw new RangeError("Number format is too long");
    if (tag === "numFmt") codes.set(id, meaningfulFormat(formatCode));
    else if (tag === "cellXfs") list = formats;
    else if (tag === "cellStyleXfs") list = named;
    else if (tag !== "xf") return;
    else if (numFmtId === undefined) list.push(named[Number(xfId)]);
    else list.push(codes.has(id) ? codes.get(id) : builtInFormat(id));
  });
  return formats;
}

function meaningfulFormat(code: string): string | undefined {
  if (/^0{2,20}$/.test(code)) return code;
  // Without literal text, padding, colours and locales, and the fraction of a second.
  const symbols = code.replace(/[\\_*].|"[^"]*"|\[[^\]]*\]|general|(?<=s)\.0+/gi, "");
  if (symbols.includes("%")) return PERCENT;
  return /[dmyhs]/i.test(symbols) && !/[0#?]/.test(symbols) ? DATE : undefined;
}

/** The formats that XLSX knows by number. */
function builtInFormat(id: number): string | undefined {
  if (id === 9 || id === 10) return PERCENT;
  const dates = [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
    [71, 81],
  ];
  return dates.some(([first, last]) => id >= first && id <= last) ? DATE : undefined;
}
