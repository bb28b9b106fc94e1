import { Decimal } from "../../numbers/decimal";
import { type DecimalMark, plainNumber } from "../../numbers/typedNumbers";

export const DECIMAL_MARKS: readonly DecimalMark[] = [".", ","];

/** The text as a plain decimal, read as an import would. Undefined if it is no number, or negative. */
export function readNumber(text: string, mark: DecimalMark): string | undefined {
  const plain = plainNumber(text.trim(), mark);
  if (plain === undefined || plain.startsWith("-")) return undefined;
  return Decimal.parse(plain)?.toString();
}

/**
 * All that the text can mean: nothing, one number, or two, as with "1,250". The browser's locale
 * does not decide, because the writer's spreadsheet may well have another.
 */
export function readings(text: string): string[] {
  const values = DECIMAL_MARKS.map((mark) => readNumber(text, mark));
  return [...new Set(values.filter((value) => value !== undefined))];
}

/** Like `readings`, for an amount, which may be negative. */
export function signedReadings(text: string): string[] {
  const unsigned = text.replace(/^\s*[-−]/, "");
  return readings(unsigned).map((value) =>
    unsigned === text || value === "0" ? value : `-${value}`,
  );
}

/** The decimal mark of a pasted block, if only one of the two makes every cell a number. */
export function sharedMark(texts: readonly string[]): DecimalMark | undefined {
  const fitting = DECIMAL_MARKS.filter((mark) =>
    texts.every((text) => readNumber(text, mark) !== undefined),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}
