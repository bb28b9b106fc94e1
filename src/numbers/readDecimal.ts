import type { Problems } from "../errors/problems.js";
import type { Path } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { Decimal } from "./decimal.js";

export interface DecimalRule {
  /** Starts the message, as in "The factor". */
  readonly what: string;
  readonly min: string;
  readonly max: string;
  /** More places than these are rounded half to even. */
  readonly places: number;
}

/** Reads a number that is not part of a situation, such as a rate. Gives 0 after reporting a bad one. */
export function readDecimal(
  raw: string | number,
  { what, min, max, places }: DecimalRule,
  field: Path,
  problems: Problems,
): Decimal {
  const value = Decimal.parse(raw);
  if (value && value.compare(Decimal.from(min)) >= 0 && value.compare(Decimal.from(max)) <= 0) {
    return value.round(places);
  }
  problems.invalid(`${what} is ${quote(raw)}. Give a number from ${min} to ${max}.`, field);
  return Decimal.ZERO;
}
