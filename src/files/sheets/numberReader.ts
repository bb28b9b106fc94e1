import { quote } from "../../errors/wording.js";
import { currencyOf, type DecimalMark, plainNumber } from "../../numbers/typedNumbers.js";
import type { Findings } from "./findings.js";
import { describePlace } from "./places.js";
import { isErrorValue } from "./labels.js";
import { type Cell, cellAt, type CellRef, textOf } from "./sheet.js";

const MARK_NAMES = { ".": "point", ",": "comma" };
const OPTION = "decimalMark (--decimal-mark)";

/** Reads the values of a file, all with one decimal mark: the given one, or the one that they show. */
export class NumberReader {
  private readonly mark?: DecimalMark;
  /** The cell that decided the mark. */
  private readonly witness?: CellRef;
  private readonly currencies = new Set<string>();

  constructor(
    values: Iterable<CellRef>,
    givenMark: DecimalMark | undefined,
    private readonly findings: Findings,
  ) {
    this.witness = givenMark ? undefined : findWitness(values);
    this.mark = this.witness ? markShownBy(cellAt(this.witness)) : givenMark;
  }

  /** The cell's value for the validator, if it surely has one. */
  peek(cell: Cell): string | number | undefined {
    if (typeof cell !== "string") return typeof cell === "number" ? cell : undefined;
    const short = shortNumber(cell, this.mark);
    if (short !== undefined) return short;
    if (this.mark) return plainNumber(cell, this.mark);
    const value = plainNumber(cell, ".");
    return value === plainNumber(cell, ",") ? value : undefined;
  }

  /** Like `peek`, but reports a cell without a value, under the name that `subject` gives it. */
  read(cell: Cell, place: CellRef, subject: () => string): string | number | undefined {
    const value = this.peek(cell);
    if (value === undefined) {
      const markFault = this.markFault(textOf(cell));
      if (typeof cell === "string" && markFault) {
        this.findings.reject(place, `${subject()} is ${quote(cell)}, ${markFault}`, [
          "decimalMark",
        ]);
      } else this.findings.reject(place, `${subject()} ${otherFault(cell)}`);
    } else if (typeof cell === "string") this.noteCurrency(currencyOf(cell));
    return value;
  }

  private markFault(text: string): string | undefined {
    const [withPoint, withComma] = [plainNumber(text, "."), plainNumber(text, ",")];
    if ((withPoint ?? withComma) === undefined) return undefined;
    if (!this.mark) {
      return (
        `which is ${Number(withPoint)} with a decimal point and ${Number(withComma)} with a decimal comma. ` +
        `No other value settles it: set ${OPTION} to "." or ",".`
      );
    }
    const name = MARK_NAMES[this.mark];
    return this.witness
      ? `but ${quote(textOf(cellAt(this.witness)))} in ${describePlace(this.witness)} shows that ` +
          `the decimal mark is a ${name}. Use one decimal mark throughout.`
      : `which is not a number with a decimal ${name}. Correct the cell, or change ${OPTION}.`;
  }

  private noteCurrency(sign?: string): void {
    if (sign === undefined || this.currencies.has(sign)) return;
    if (this.currencies.add(sign).size === 1) return;
    for (const seen of this.currencies) {
      this.findings.note("Read different currencies as one, without converting", quote(seen));
    }
  }
}

/** Nearly every value is a few digits and perhaps a mark. Both terms of its fraction are then exact, and so is the quotient. */
function shortNumber(text: string, mark?: DecimalMark): number | undefined {
  let [units, scale] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      units = units * 10 + digit;
      scale *= 10;
    } else if (text[at] === mark && scale === 0 && at > 0) scale = 1;
    else return undefined;
  }
  return text === "" || text.length > 15 || scale > 1e6 ? undefined : units / (scale || 1);
}

/** The first value with the mark that most show, so that the odd ones out get the blame. */
function findWitness(values: Iterable<CellRef>): CellRef | undefined {
  const first: Partial<Record<DecimalMark, CellRef>> = {};
  const votes = { ".": 0, ",": 0 };
  for (const place of values) {
    const mark = markShownBy(cellAt(place));
    if (!mark) continue;
    first[mark] ??= place;
    // No refusal lists this many cells, so more votes would change nothing worth the time.
    if (++votes[mark] === 1000) break;
  }
  return first[votes[","] > votes["."] ? "," : "."];
}

function markShownBy(cell: Cell): DecimalMark | undefined {
  if (typeof cell !== "string" || !/[.,]/.test(cell)) return undefined;
  // One or two digits are no group of thousands.
  if (/^\d+[.,]\d\d?$/.test(cell)) return cell.includes(".") ? "." : ",";
  const withPoint = plainNumber(cell, ".") !== undefined;
  const withComma = plainNumber(cell, ",") !== undefined;
  if (withPoint === withComma) return undefined;
  return withPoint ? "." : ",";
}

function otherFault(cell: Cell): string {
  if (typeof cell === "object") {
    return cell.kind === "merged"
      ? "is merged with another cell. Unmerge them, and give each its own number."
      : "is a formula without a saved result. Recalculate the workbook in a spreadsheet, and save it.";
  }
  const text = textOf(cell);
  const is = `is ${quote(text)}`;
  if (isErrorValue(text)) return `${is}, an error. Correct the formula, or give a number.`;
  if (text.endsWith("%")) return `${is}, a percentage. Give the amount itself, as a plain number.`;
  if (/^\d{4}-\d\d-\d\d/.test(text)) {
    return `${is}, a date. Format the cell as a number, and retype it.`;
  }
  return `${is}, which is not a number. Give only a number.`;
}
