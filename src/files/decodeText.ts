import { isUtf8 } from "node:buffer";
import { Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import type { Findings } from "./sheets/findings.js";

const OPTION = "encoding (--encoding)";
const COMPOUND_FILE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
const NOT_A_TABLE = /\0|^\s*(?:%PDF-|\{\\rtf|<(?:\?xml|!doctype|html|table))/i;

/** The text of a file, without its byte-order mark. A mark overrules the encoding that is `given`. */
export async function decodeText(
  bytes: Uint8Array,
  given: string | undefined,
  findings: Findings,
): Promise<string> {
  if (COMPOUND_FILE_SIGNATURE.every((byte, index) => bytes[index] === byte)) {
    throw Refusal.of(
      "INVALID_INPUT",
      "The file is an old Excel workbook (.xls), or one with a password. Open it, choose " +
        'File > Save As, and save it as "Excel Workbook (.xlsx)" without a password, or as CSV.',
    );
  }
  const known = markedEncoding(bytes) ?? (given ? standardName(given) : unicodeEncoding(bytes));
  const encoding = known ?? (await import("./guessEncoding.js")).guessEncoding(bytes);
  findings.reading.encoding = encoding;
  // Without `stream`, Node 20 reads Windows-1252 as Latin-1 and loses the euro sign.
  const text = new TextDecoder(encoding).decode(bytes, { stream: encoding === "windows-1252" });
  if (NOT_A_TABLE.test(text)) {
    throw Refusal.of(
      "INVALID_INPUT",
      "The file is not CSV, XLSX or JSON. Open it in a spreadsheet and save it as .xlsx or as CSV UTF-8.",
    );
  }
  if (!/\S/.test(text)) {
    throw Refusal.of("INVALID_INPUT", "The file is empty. Check that it was saved in full.");
  }
  if (given && text.includes("\uFFFD")) {
    const message = `The file is not valid ${encoding}. Change ${OPTION}, or leave it out.`;
    throw Refusal.of("INVALID_INPUT", message, ["encoding"]);
  }
  if (!known) {
    const [example = ""] = /[A-Za-z]{0,20}\P{ASCII}[^\s,;|"]{0,20}/u.exec(text) ?? [];
    findings.warn(
      `Read the file as ${encoding[0].toUpperCase()}${encoding.slice(1)}, which gives ${quote(example)}. ` +
        `If names look wrong, set ${OPTION}, or save it as CSV UTF-8.`,
    );
  }
  return text;
}

function standardName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const message = `The encoding ${quote(label)} is not known. Give one such as utf-8, windows-1250 or shift_jis.`;
    throw Refusal.of("INVALID_INPUT", message, ["encoding"]);
  }
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

function unicodeEncoding(bytes: Uint8Array): string | undefined {
  // In UTF-16, one byte of each ASCII character is zero.
  const zero = bytes.subarray(0, 100).indexOf(0);
  if (zero >= 0 && bytes[zero + 2] === 0) return zero % 2 === 0 ? "utf-16be" : "utf-16le";
  return isUtf8(bytes) ? "utf-8" : undefined;
}
