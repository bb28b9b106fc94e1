import { Decimal } from "../numbers/decimal.js";
import { type Path, Problems } from "./problems.js";
import { quote } from "./text.js";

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

export function readRoyaltyRate(raw: string | number): Decimal {
  const rule = { what: "The royalty rate", min: "0", max: "1", places: 12 };
  return Problems.check((problems) => readDecimal(raw, rule, ["royaltyRate"], problems));
}
