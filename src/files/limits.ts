import { Refusal } from "../errors/refusal.js";
import { count } from "../errors/wording.js";

const MIB = 2 ** 20;

// Together these keep the reading of any file within a heap of 1 GB.
export const MAX_FILE_BYTES = 64 * MIB;
export const MAX_UNPACKED_BYTES = 192 * MIB;
/** Empty ones included. The largest situation takes 6 million in the long layout. */
export const MAX_CELLS = 10_000_000;
/** As in a spreadsheet. */
export const MAX_ROWS = 2 ** 20;
export const MAX_COLUMNS = 2 ** 14;
/** One for each player of the largest situation, and as many again. */
export const MAX_TABLES = 20_000;
/** Over all tables. A thousand sheets of a year by days have fewer. */
export const MAX_TABLE_COLUMNS = 400_000;
/** The most headings to map, and the most values to pick rows by. */
export const MAX_OPTIONS = 500;

export function inMebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}

export function tooMany(limit: number, noun: string): Refusal {
  return Refusal.of(
    "LIMIT_EXCEEDED",
    `The file has more than ${count(limit, noun)}. Delete what the situation does not need.`,
  );
}
