// Controls, lone surrogates, line separators, and the marks that reorder text on a screen.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu;
const LONGEST_QUOTE = 60;

export function isPrintable(text: string): boolean {
  return text.search(UNPRINTABLE) < 0;
}

/** Text that is safe on a terminal: unprintable characters become `\u001b` and the like. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A user's text as it appears in a message: quoted, shortened and printable. */
export function quote(text: string | number): string {
  const whole = String(text);
  return `"${printable(whole.slice(0, LONGEST_QUOTE))}${whole.length > LONGEST_QUOTE ? "…" : ""}"`;
}

/** A count as it appears in a message: `count(1200, "player")` is "1,200 players". */
export function count(amount: number, noun: string): string {
  return `${formatNumber(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** A number as it appears in a message, whatever the server's locale: 1200 is "1,200". */
export function formatNumber(amount: number): string {
  return amount.toLocaleString("en-US");
}
