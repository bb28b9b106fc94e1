import { normalizeName } from "../../helpers/names.js";
import type { CellRef } from "./sheet.js";

const FORMULA = /^[=+\-@＝＋－＠\t\r]/;
const ERROR_VALUE = /^(?:#(?:N\/A|[A-Z/0]+[!?]|#{2,})|Err:\d{3})$/;
// Exports escape the labels that match these two, so neither may change.
const SUMMARY =
  /^(?:grand |sub-?)?totals?\b|\b(?:sub)?totals?\W?$|^(?:sum|summe|gesamt|totale|totaal|all|overall|average|avg|mean|ytd|σ|∑)[.:]?$/i;
const REMARK = /^(?:units?|uom|currency|notes?|comments?|remarks?|description|source|id|code)$/i;
const SUMMARY_ELSEWHERE =
  /^\*+(?: |$)|(?<!\p{L})(?:(?:gesamt|teil)?ergebnis|(?:gesamt|zwischen)?summe|insgesamt|mittelwert|durchschnitt|(?:sub|eind)?tota(?:le|al|les|ux|lt)|r[ée]sulta(?:t|do)|moyenne|promedio|(?:total)?summa|suma|razem|ogółem|celkem|yhteensä|összesen|végösszeg|toplam|итого?|всего)(?!\p{L})|[合総总總小][計计]|합계|총합계|소계/iu;

/** The name of a player or the label of a period, and where it first stands. */
export interface Label {
  readonly text: string;
  readonly place: CellRef;
}

export const isFormula = (text: string): boolean => FORMULA.test(text);
export const isErrorValue = (text: string): boolean => ERROR_VALUE.test(text);

/** Whether this names a row or column that sums up the others. Sums prove it in any language. */
export function isSummary(text: string): boolean {
  return (
    !text.startsWith("'") &&
    !isFormula(text) &&
    (SUMMARY.test(text) || SUMMARY_ELSEWHERE.test(text))
  );
}

/** Whether, less any leading apostrophes, a spreadsheet or an import would take this for more than a name. */
function isSpecial(text: string): boolean {
  const bare = text.replace(/^'+/, "");
  return isFormula(bare) || isErrorValue(bare) || SUMMARY.test(bare) || REMARK.test(bare);
}

/** A name as a text cell must hold it to be read back unchanged. Only CSV has to escape formulas too. */
export function escapeLabel(name: string): string {
  return isSpecial(name) && !isFormula(name) ? `'${name}` : name;
}

/** Whether the text has a leading apostrophe that only says "take the rest as it stands". */
export function isEscaped(text: string): boolean {
  return text.startsWith("'") && isSpecial(text);
}

/** The name that a cell's text stands for. A name may be wrapped over several lines. */
export function nameIn(text: string): string {
  const unwrapped = text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .join(" ");
  return normalizeName(isEscaped(unwrapped) ? unwrapped.slice(1) : unwrapped);
}
