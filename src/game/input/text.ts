import { figure } from "./figure.js";
import { LIMITS } from "./limits.js";
import { type Path, Problems } from "./problems.js";

// Controls, lone surrogates, line separators, and the marks that reorder text on a screen.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu;
const LONGEST_QUOTE = 60;

/** The form in which names are stored and compared. */
export function normalizeName(name: string): string {
  const trimmed = name.trim();
  // Normalising a run of accents takes quadratic time, and no text this long shrinks to a legal name.
  return trimmed.length > 4 * LIMITS.maxNameLength ? trimmed : trimmed.normalize("NFC");
}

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
  return `${figure(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** A one-line name, normalised. `what` starts the message, as in "The name of player 3". */
export function readName(raw: string, what: string, field: Path, problems: Problems): string {
  const name = normalizeName(raw);
  if (name === "") problems.invalid(`${what} is empty. Give it at least one character.`, field);
  else checkText(name, LIMITS.maxNameLength, what, field, problems);
  return name;
}

/** Like `readName`, where the name is the only thing to check. Throws a `Refusal`. */
export function requireName(raw: string, what: string, field: Path): string {
  return Problems.check((problems) => readName(raw, what, field, problems));
}

/** A name to look up. What could never be stored becomes "", which finds nothing. */
export function lookupName(raw: string): string {
  const name = normalizeName(raw);
  return name.length <= LIMITS.maxNameLength && isPrintable(name) ? name : "";
}

/** Free text, which may be empty and may have tabs and several lines. */
export function readProse(raw: string, what: string, field: Path, problems: Problems): string {
  checkText(raw.replace(/[\t\r\n]/g, " "), LIMITS.maxProseLength, what, field, problems);
  return raw.trim();
}

/** Like `readProse`, where the text is the only thing to check. Throws a `Refusal`. */
export function requireProse(raw: string, what: string, field: Path): string {
  return Problems.check((problems) => readProse(raw, what, field, problems));
}

function checkText(
  text: string,
  maxLength: number,
  what: string,
  field: Path,
  problems: Problems,
): void {
  if (text.length > maxLength) {
    problems.invalid(
      `${what}, ${quote(text)}, is too long. Use at most ${count(maxLength, "character")}.`,
      field,
    );
  } else if (!isPrintable(text)) {
    problems.invalid(`${what}, ${quote(text)}, has a control character. Remove it.`, field);
  }
}
