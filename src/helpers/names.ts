import { Problems } from "../errors/problems.js";
import type { Path } from "../errors/refusal.js";
import { count, isPrintable, quote } from "../errors/wording.js";

export const MAX_NAME_LENGTH = 200;
const MAX_PROSE_LENGTH = 2000;

/** The form in which names are stored and compared. */
export function normalizeName(name: string): string {
  const trimmed = name.trim();
  // Skip text too long to become a legal name, as normalising many accents takes quadratic time.
  return trimmed.length > 4 * MAX_NAME_LENGTH ? trimmed : trimmed.normalize("NFC");
}

/** A one-line name, normalised. `what` starts the message, as in "The name of player 3". */
export function readName(raw: string, what: string, field: Path, problems: Problems): string {
  const name = normalizeName(raw);
  if (name === "") problems.invalid(`${what} is empty. Give it at least one character.`, field);
  else checkText(name, MAX_NAME_LENGTH, what, field, problems);
  return name;
}

/** Like `readName`, where the name is the only thing to check. Throws a `Refusal`. */
export function requireName(raw: string, what: string, field: Path): string {
  return Problems.check((problems) => readName(raw, what, field, problems));
}

/** A name to look up. What could never be stored becomes "", which finds nothing. */
export function lookupName(raw: string): string {
  const name = normalizeName(raw);
  return name.length <= MAX_NAME_LENGTH && isPrintable(name) ? name : "";
}

/** Free text, which may be empty and may have tabs and several lines. */
export function readProse(raw: string, what: string, field: Path, problems: Problems): string {
  checkText(raw.replace(/[\t\r\n]/g, " "), MAX_PROSE_LENGTH, what, field, problems);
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
