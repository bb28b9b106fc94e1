import fs from "node:fs";
import { quote } from "../errors/wording.js";
import { inMebibytes, MAX_FILE_BYTES } from "../files/limits.js";
import { fileError } from "./fileError.js";

/** The bytes of a file, or of standard input for "-". Stops at once if there are too many. */
export async function readInput(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (file === "-"
      ? process.stdin
      : fs.createReadStream(file)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if ((size += chunk.length) > MAX_FILE_BYTES) break;
    }
  } catch (cause) {
    throw fileError("read", file, cause);
  }
  if (size <= MAX_FILE_BYTES) return Buffer.concat(chunks);
  throw new Error(
    `${quote(file)} is larger than the limit of ${inMebibytes(MAX_FILE_BYTES)}. Use the wide layout, or less data.`,
  );
}
