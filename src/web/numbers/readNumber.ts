import Big from "big.js";

export type DecimalMark = "." | ",";

export const DECIMAL_MARKS: readonly DecimalMark[] = [".", ","];

const GRAMMARS = { ".": grammar(".", ","), ",": grammar(",", ".") };

function grammar(mark: DecimalMark, other: DecimalMark): RegExp {
  const threes = `[1-9]\\d{0,2}([${other} \u00a0\u202f'’])\\d{3}(?:\\1\\d{3})*`;
  const indian = `[1-9]\\d?(?:[${other}]\\d\\d)+[${other}]\\d{3}`;
  return new RegExp(`^(?:(?:${threes}|${indian}|\\d+)(?:[${mark}]\\d+)?|[${mark}]\\d+)$`);
}

/** The text as a plain decimal, if with this mark it is a number from 0 up. */
export function readNumber(text: string, mark: DecimalMark): string | undefined {
  const trimmed = text.trim();
  if (!GRAMMARS[mark].test(trimmed)) return undefined;
  const parts = trimmed.split(mark).map((digits) => digits.replace(/\D/g, ""));
  return Big(parts.join(".")).toFixed();
}

/**
 * All that the text can mean: nothing, one number, or two, as with "1,250". The browser's locale
 * does not decide, because the writer's spreadsheet may well have another.
 */
export function readings(text: string): string[] {
  const values = DECIMAL_MARKS.map((mark) => readNumber(text, mark));
  return [...new Set(values.filter((value) => value !== undefined))];
}

/** The mark of texts from one source, if only one mark makes numbers of them all. */
export function sharedMark(texts: readonly string[]): DecimalMark | undefined {
  const fitting = DECIMAL_MARKS.filter((mark) =>
    texts.every((text) => readNumber(text, mark) !== undefined),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}
