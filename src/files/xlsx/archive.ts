import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import { type Entry, fromBufferPromise } from "yauzl";
import { Refusal } from "../../errors/refusal.js";
import { count } from "../../errors/wording.js";
import { inMebibytes, MAX_UNPACKED_BYTES } from "../limits.js";

const MAX_ENTRIES = 5_000;

/** The parts of a workbook, by paths in any letter case. What is not asked for stays packed. */
export interface Archive {
  has(path: string): boolean;
  unpack(path: string): Promise<Buffer | undefined>;
}

export async function openArchive(bytes: Uint8Array): Promise<Archive> {
  const zip = await fromBufferPromise(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (zip.entryCount > MAX_ENTRIES) throw tooLarge(count(MAX_ENTRIES, "part"));
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);

  let [packed, unpacked] = [0, 0];
  return {
    has: (path) => entries.has(path.toLowerCase()),
    async unpack(path) {
      const entry = entries.get(path.toLowerCase());
      if (!entry) return undefined;
      // The declared size can be trusted: yauzl fails as soon as an entry outgrows it.
      unpacked += entry.uncompressedSize;
      if (unpacked > MAX_UNPACKED_BYTES) throw tooLarge(inMebibytes(MAX_UNPACKED_BYTES));
      // Entries that overlap could make the same bytes be inflated thousands of times.
      packed += entry.compressedSize;
      if (packed > bytes.length) throw new RangeError("ZIP entries overlap");
      const part = await buffer(await zip.openReadStreamPromise(entry));
      if (crc32(part) !== entry.crc32) throw new RangeError("ZIP entry fails its checksum");
      return part;
    },
  };
}

function tooLarge(limit: string): Refusal {
  return Refusal.of(
    "LIMIT_EXCEEDED",
    `The workbook unpacks to more than ${limit}. Copy the situation into a new workbook, or save it as CSV.`,
  );
}
