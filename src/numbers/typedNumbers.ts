// Numbers as people type them, in files and in the workbench.

export type DecimalMark = "." | ",";

const LONGEST_NUMBER = 100;
const CURRENCY_WORDS = [...Intl.supportedValuesOf("currency"), "S?Fr", "[Kk]r", "Kč", "zł", "Rs"];
// Cents are another unit, not a sign to drop.
const CURRENCY = `(?:[A-Z]{1,2}\\$|(?!¢)\\p{Sc}|(?:${CURRENCY_WORDS.join("|")})\\.?)`;
const CURRENCY_SIGN = new RegExp(`(?<=^[-−+(]?)${CURRENCY}\\s*|\\s*${CURRENCY}(?=\\)?$)`, "u");
// ERP systems put the minus sign last.
const NEGATIVE = /^(?:[-−]\s*(.+)|\((.+)\)|(.*\d)[-−])$/;

const GRAMMARS = { ".": grammar("\\.", ","), ",": grammar(",", "\\.") };
const UNGROUPED = { ".": /^\d+(?:\.\d+)?$/, ",": /^\d+(?:,\d+)?$/ };

/** Digits grouped in threes or the Indian way, or not grouped and perhaps with an exponent. */
function grammar(mark: string, otherMark: string): RegExp {
  const separator = `[${otherMark}\\s'’]`;
  const threes = `[1-9]\\d{0,2}(${separator})\\d{3}(?:\\1\\d{3})*`;
  const indian = `[1-9]\\d?(?:${otherMark}\\d\\d)+${otherMark}\\d{3}`;
  const plain = `(?:\\d+(?:${mark}\\d*)?|${mark}\\d+)(?:[eE][+-]?\\d+)?`;
  return new RegExp(`^\\+?(?:(?:${threes}|${indian})(?:${mark}\\d+)?|${plain})$`);
}

/** Rewrites a number such as "1.250,5 €" as "1250.5". Undefined if, with this mark, it is none. */
export function plainNumber(text: string, mark: DecimalMark): string | undefined {
  if (UNGROUPED[mark].test(text)) return mark === "." ? text : text.replace(",", ".");
  if (text.length > LONGEST_NUMBER) return undefined;
  // The search for a currency is slow, and most texts plainly have none.
  const signed = /^[\d.,/-]*$/.test(text) ? text : text.replace(CURRENCY_SIGN, "");
  const negative = NEGATIVE.exec(signed);
  // Prices in whole francs or euros are written "12.–" and "12,-".
  const digits = (negative?.slice(1).find(Boolean) ?? signed).replace(/(?<=\d[.,])[-–—]+$/, "00");
  if (!GRAMMARS[mark].test(digits)) return undefined;
  const ungrouped = digits.replace(mark === "." ? /[,\s'’]/g : /[.\s'’]/g, "");
  return (negative ? "-" : "") + ungrouped.replace(",", ".");
}

export function currencyOf(text: string): string | undefined {
  return CURRENCY_SIGN.exec(text)?.[0].trim();
}

/** A value in plain notation that means the same under any decimal mark: 1.125 is "1.1250". */
export function unambiguous(value: number): string {
  const text = String(value);
  return /^[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
}
