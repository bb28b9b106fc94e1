import { Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import type { DecimalMark } from "../numbers/typedNumbers.js";
import type { ParsedSituation } from "../situation/parseSituation.js";
import { decodeText } from "./decodeText.js";
import type { FileOutcome } from "./fileReading.js";
import { inMebibytes, MAX_FILE_BYTES, MAX_OPTIONS } from "./limits.js";
import { readCsv } from "./readCsv.js";
import { readJson } from "./readJson.js";
import { readSheets } from "./readSheets.js";
import { Findings } from "./sheets/findings.js";
import { type ColumnMapping, Headings } from "./tables/headings.js";
import type { RowFilter } from "./tables/lines.js";

/** What the user can say where a file does not. */
export interface FileOptions {
  readonly decimalMark?: string | null;
  readonly encoding?: string | null;
  readonly columns?: readonly ColumnMapping[] | null;
  readonly only?: readonly RowFilter[] | null;
}

export interface SituationFile extends FileOptions {
  /** For messages only: the content decides the format. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

const ZIP_SIGNATURE = [0x50, 0x4b, 0x03, 0x04];
// Not a title such as "[Draft] Plan". JSON after a comment or a code fence gets JSON's syntax error.
const JSON_START = /^\s*(?:(?:\/\/|```).*\r?\n\s*)?(?:\{|\[\s*[[\]{"])/;

/** Reads a CSV, XLSX or JSON file. A file that is refused has problems in place of a situation. */
export async function readSituationFile(file: SituationFile): Promise<FileOutcome> {
  const findings = new Findings();
  try {
    return { ...(await read(file, findings)), reading: findings.reading, problems: [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { reading: findings.reading, warnings: findings.warnings, problems: error.problems };
  }
}

async function read(file: SituationFile, findings: Findings): Promise<ParsedSituation> {
  const { name, bytes } = file;
  if (bytes.length > MAX_FILE_BYTES) {
    throw Refusal.of(
      "LIMIT_EXCEEDED",
      `The file ${quote(name)} is larger than ${inMebibytes(MAX_FILE_BYTES)}. ` +
        "Keep only the situation in it, in the wide layout, which is the smallest.",
    );
  }
  for (const option of ["columns", "only"] as const) {
    if ((file[option]?.length ?? 0) <= MAX_OPTIONS) continue;
    throw Refusal.of("LIMIT_EXCEEDED", `Give at most ${MAX_OPTIONS} entries in ${option}.`, [
      option,
    ]);
  }
  const options = {
    decimalMark: readDecimalMark(file.decimalMark),
    headings: new Headings(file.columns ?? [], findings.problems),
    only: file.only ?? [],
  };
  findings.problems.throwIfAny();

  const { reading } = findings;
  if (ZIP_SIGNATURE.every((byte, index) => bytes[index] === byte)) {
    reading.format = "XLSX";
    const { readWorkbook } = await import("./xlsx/readWorkbook.js");
    return readSheets(await readWorkbook(bytes, findings), options, findings);
  }
  const text = await decodeText(bytes, file.encoding ?? undefined, findings);
  reading.format = JSON_START.test(text) ? "JSON" : "CSV";
  if (reading.format === "JSON") return readJson(text, options, findings);
  return readSheets([readCsv(text, bytes[0] === 0xef, options.headings)], options, findings);
}

function readDecimalMark(option?: string | null): DecimalMark | undefined {
  if (option === undefined || option === null) return undefined;
  if (option === "." || option === ",") return option;
  throw Refusal.of("INVALID_INPUT", `The decimal mark is ${quote(option)}. Give "." or ",".`, [
    "decimalMark",
  ]);
}
