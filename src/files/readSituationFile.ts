import { Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import type { DecimalMark } from "../numbers/typedNumbers.js";
import type { ParsedSituation } from "../situation/parseSituation.js";
import { decodeText } from "./decodeText.js";
import { inMebibytes, MAX_FILE_BYTES } from "./limits.js";
import { readCsv } from "./readCsv.js";
import { readJson } from "./readJson.js";
import { readSheets } from "./readSheets.js";
import { Findings } from "./sheets/findings.js";

export interface SituationFile {
  /** For messages only: the content decides the format. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly decimalMark?: string | null;
}

const ZIP_SIGNATURE = [0x50, 0x4b, 0x03, 0x04];
// Not a title such as "[Draft] Plan". JSON after a comment or a code fence gets JSON's syntax error.
const JSON_START = /^\s*(?:(?:\/\/|```).*\r?\n\s*)?(?:\{|\[\s*[[\]{"])/;

/** Reads a CSV, XLSX or JSON file. Throws a `Refusal` with all its problems, each with its place. */
export async function readSituationFile(file: SituationFile): Promise<ParsedSituation> {
  const { name, bytes } = file;
  const decimalMark = readDecimalMark(file.decimalMark);
  if (bytes.length > MAX_FILE_BYTES) {
    throw Refusal.of(
      "LIMIT_EXCEEDED",
      `The file ${quote(name)} is larger than ${inMebibytes(MAX_FILE_BYTES)}. ` +
        "Keep only the situation in it, in the wide layout, which is the smallest.",
    );
  }

  const findings = new Findings();
  if (ZIP_SIGNATURE.every((byte, index) => bytes[index] === byte)) {
    const { readWorkbook } = await import("./xlsx/readWorkbook.js");
    return readSheets(await readWorkbook(bytes, findings), decimalMark, findings);
  }
  const text = decodeText(bytes, findings);
  if (JSON_START.test(text)) return readJson(text, findings);
  return readSheets([readCsv(text)], decimalMark, findings);
}

function readDecimalMark(option?: string | null): DecimalMark | undefined {
  if (option === undefined || option === null) return undefined;
  if (option === "." || option === ",") return option;
  throw Refusal.of("INVALID_INPUT", `The decimal mark is ${quote(option)}. Give "." or ",".`, [
    "decimalMark",
  ]);
}
