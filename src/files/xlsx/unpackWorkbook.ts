import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import { type Entry, fromBufferPromise } from "yauzl";
import { Refusal } from "../../errors/refusal.js";
import { count } from "../../errors/wording.js";
import { inMebibytes, MAX_UNPACKED_BYTES } from "../limits.js";

const NEEDED_PART =
  /^xl\/(?:workbook\.xml|_rels\/workbook\.xml\.rels|styles\.xml|sharedStrings\.xml|worksheets\/[^/]+\.xml)$/i;
const MAX_ENTRIES = 5_000;

/** The parts of a workbook that hold its cells, by path. Pictures and the like stay packed. */
export async function unpackWorkbook(bytes: Uint8Array): Promise<Map<string, Buffer>> {
  const zip = await fromBufferPromise(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const entries: Entry[] = [];
  if (zip.entryCount > MAX_ENTRIES) throw tooLarge(count(MAX_ENTRIES, "part"));
  for await (const entry of zip.eachEntry()) {
    if (NEEDED_PART.test(entry.fileName)) entries.push(entry);
  }
  // The declared sizes can be trusted: yauzl fails as soon as an entry outgrows its own.
  const size = entries.reduce((total, entry) => total + entry.uncompressedSize, 0);
  if (size > MAX_UNPACKED_BYTES) throw tooLarge(inMebibytes(MAX_UNPACKED_BYTES));
  // Entries that overlap could make the same bytes be inflated thousands of times.
  const packed = entries.reduce((total, entry) => total + entry.compressedSize, 0);
  if (packed > bytes.length) throw new RangeError("ZIP entries overlap");

  const parts = new Map<string, Buffer>();
  for (const entry of entries) {
    const part = await buffer(await zip.openReadStreamPromise(entry));
    if (crc32(part) !== entry.crc32) throw new RangeError("ZIP entry fails its checksum");
    parts.set(entry.fileName, withoutTrailingEmptyRows(part));
  }
  return parts;
}

/** Formatting whole columns can leave a million empty rows below the data. */
function withoutTrailingEmptyRows(part: Buffer): Buffer {
  const end = part.lastIndexOf("</sheetData>");
  if (end < 0) return part;
  const lastValue = Math.max(...["</v>", "</is>", "</f>"].map((tag) => part.lastIndexOf(tag, end)));
  const rowEnd = part.indexOf("</row>", lastValue);
  if (lastValue < 0 || rowEnd < 0) return part;
  const kept = rowEnd + "</row>".length;
  return part.subarray(0, kept + part.copy(part, kept, end));
}

function tooLarge(limit: string): Refusal {
  return Refusal.of(
    "LIMIT_EXCEEDED",
    `The workbook unpacks to more than ${limit}. Copy the situation into a new workbook, or save it as CSV.`,
  );
}
