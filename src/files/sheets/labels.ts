import { quote } from "../../errors/wording.js";
import { normalizeName } from "../../helpers/names.js";
import type { Findings } from "./findings.js";
import { cellAt, type CellRef, textOf } from "./sheet.js";

const FORMULA = /^[=+\-@＝＋－＠\t\r]/;
const ERROR_VALUE = /^(?:#(?:N\/A|[A-Z/0]+[!?]|#{2,})|Err:\d{3})$/;
const SUMMARY =
  /^(?:grand |sub-?)?totals?\b|\b(?:sub)?totals?\W?$|^(?:sum|summe|gesamt|totale|totaal|all|overall|average|avg|mean|ytd|σ|∑)[.:]?$/i;
const REMARK = /^(?:units?|uom|currency|notes?|comments?|remarks?|description|source|id|code)$/i;

/** The name of a player or the label of a period, and where it first stands. */
export interface Label {
  readonly text: string;
  readonly place: CellRef;
}

export const isFormula = (text: string): boolean => FORMULA.test(text);
export const isErrorValue = (text: string): boolean => ERROR_VALUE.test(text);
/** Whether this names a row or column that sums up the others. */
export const isSummary = (text: string): boolean =>
  !text.startsWith("'") && !isFormula(text) && SUMMARY.test(text);
/** Whether this heads a column that describes the rows, and is no period. */
export const isRemark = (text: string): boolean => REMARK.test(text);

/** Whether, less any leading apostrophes, a spreadsheet or an import would take this for more than a name. */
function isSpecial(text: string): boolean {
  const bare = text.replace(/^'+/, "");
  return isFormula(bare) || isErrorValue(bare) || isSummary(bare) || isRemark(bare);
}

/** Whether the text has a leading apostrophe that only says "take the rest as it stands". */
function isEscaped(text: string): boolean {
  return text.startsWith("'") && isSpecial(text);
}

/** A name as a text cell must hold it to be read back unchanged. Only CSV has to escape formulas too. */
export function escapeLabel(name: string): string {
  return isSpecial(name) && !isFormula(name) ? `'${name}` : name;
}

/** The name in a cell, or undefined after reporting that there is none. */
function readLabel(place: CellRef, what: string, findings: Findings): string | undefined {
  const cell = cellAt(place);
  const text = textOf(cell);
  if (typeof cell === "object" && cell.kind === "uncomputed") {
    findings.reject(
      place,
      `The ${what} is a formula without a saved result. Recalculate the workbook in a spreadsheet, and save it.`,
    );
  } else if (text === "") findings.reject(place, `The ${what} is empty. Fill it in.`);
  else if (isErrorValue(text)) {
    findings.reject(place, `The ${what} is ${quote(text)}, an error. Correct the formula.`);
  } else return normalizeName(isEscaped(text) ? text.slice(1) : text);
  return undefined;
}

/** Numbers the distinct labels of a file in order of first appearance. */
export class LabelIndex {
  readonly labels: Label[] = [];
  private readonly positions = new Map<string, number>();

  constructor(
    private readonly what: "player" | "period",
    private readonly findings: Findings,
  ) {}

  /** The position of the label in a cell, or undefined after reporting that there is none. */
  add(place: CellRef): number | undefined {
    const text = readLabel(place, this.what, this.findings);
    if (text === undefined) return undefined;
    if (!this.positions.has(text)) this.positions.set(text, this.labels.push({ text, place }) - 1);
    return this.positions.get(text);
  }
}
