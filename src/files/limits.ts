const MIB = 2 ** 20;

// Together these keep the reading of any file within a heap of 1 GB.
export const MAX_FILE_BYTES = 64 * MIB;
export const MAX_UNPACKED_BYTES = 192 * MIB;
/** Empty ones included. The largest situation takes 6 million in the long layout. */
export const MAX_CELLS = 10_000_000;
/** As in a spreadsheet. */
export const MAX_CSV_ROWS = 2 ** 20;
export const MAX_CSV_COLUMNS = 2 ** 14;
/** The XLSX reader copies its list of rows as it goes, and all but stalls on longer ones. */
export const MAX_SHEET_ROWS = 400_000;

export function inMebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}
