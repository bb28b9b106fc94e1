import { isUtf8 } from "node:buffer";
import { Refusal } from "../errors/refusal.js";
import type { Findings } from "./sheets/findings.js";

const COMPOUND_FILE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
const NOT_A_TABLE = /\0|^\s*(?:%PDF-|\{\\rtf|<(?:\?xml|!doctype|html|table))/i;

/** The text of a file, without its byte-order mark. */
export function decodeText(bytes: Uint8Array, findings: Findings): string {
  if (COMPOUND_FILE_SIGNATURE.every((byte, index) => bytes[index] === byte)) {
    throw Refusal.of(
      "INVALID_INPUT",
      "The file is an old Excel workbook (.xls), or one with a password. Open it, choose " +
        'File > Save As, and save it as "Excel Workbook (.xlsx)" without a password, or as CSV.',
    );
  }
  const encoding = detectEncoding(bytes);
  // Without `stream`, Node 20 reads Windows-1252 as Latin-1 and loses the euro sign.
  const text = new TextDecoder(encoding).decode(bytes, { stream: encoding === "windows-1252" });
  if (NOT_A_TABLE.test(text)) {
    throw Refusal.of(
      "INVALID_INPUT",
      "The file is not CSV, XLSX or JSON. Open it in a spreadsheet and save it as .xlsx or as CSV UTF-8.",
    );
  }
  if (encoding === "windows-1252") {
    findings.warn("Read the file as Windows-1252. If names look wrong, save it as CSV UTF-8.");
  }
  if (!/\S/.test(text)) {
    throw Refusal.of("INVALID_INPUT", "The file is empty. Check that it was saved in full.");
  }
  return text;
}

function detectEncoding(bytes: Uint8Array): string {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  // In UTF-16, one byte of each ASCII character is zero.
  const zero = bytes.subarray(0, 100).indexOf(0);
  if (zero >= 0 && bytes[zero + 2] === 0) return zero % 2 === 0 ? "utf-16be" : "utf-16le";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}
