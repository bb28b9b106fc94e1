import { stringify } from "csv-stringify/sync";
import { isFormula } from "./sheets/labels.js";

const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

/**
 * Rows as CSV lines, each ending in "\n". Text that a spreadsheet would run as a formula gets a
 * leading apostrophe, and text that it might split at another delimiter is quoted.
 */
export function csvText(rows: readonly (readonly string[])[]): string {
  return stringify(
    rows.map((row) => row.map(defuse)),
    { quoted_match: /[;\t|]/ },
  );
}

function defuse(text: string): string {
  return isFormula(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}
