import { once } from "node:events";
import stringWidth from "string-width";
import { printable } from "../errors/wording.js";

/** A result, for standard output. Waits while the reader is behind. */
export async function print(result: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(result)) await once(process.stdout, "drain");
}

/** A line for the person at the terminal, on standard error. */
export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Lines up rows in columns: the first `textColumns` to the left, the others to the right. */
export function table(rows: readonly (readonly string[])[], textColumns: number): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, stringWidth(row[column])), 0),
  );
  const align = (cell: string, column: number): string => {
    const padding = " ".repeat(widths[column] - stringWidth(cell));
    return column < textColumns ? cell + padding : padding + cell;
  };
  return rows.map((row) => `${row.map(align).join("  ").trimEnd()}\n`).join("");
}
