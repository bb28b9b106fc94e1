import type { Problems } from "../errors/problems.js";
import type { Path } from "../errors/refusal.js";
import { count, quote } from "../errors/wording.js";
import { Decimal } from "../numbers/decimal.js";
import { howToGive, type Series, SERIES_TABLE } from "./series.js";

export const MAX_PLACES = 6;
/** Whole numbers below this, and the sum of two of them, are exact in a double. */
export const MAX_SCALED = 1e15;

const MAX_VALUE = 1e12;
const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
/** At most 15 digits, of which 12 before the point and 6 after it. */
const SHORT_AND_PLAIN = /^(?=.{1,16}$)\d{1,12}(?:\.\d{1,6})?$/;

/** Names a value for a message, as in `The demand of "Acme" in period "May"`. */
export interface ValueOrigin {
  readonly label: string;
  readonly field: Path;
}

/** The decimal that an accepted value stands for. */
export function decimalOf(value: number): Decimal {
  const places = placesBeside(value);
  return new Decimal(BigInt(Math.round(value * SCALES[places])), places);
}

/** How many places a value of this size has room for in 15 digits. */
export function placesBeside(value: number): number {
  return value < 1e9 ? MAX_PLACES : value < 1e10 ? 5 : value < 1e11 ? 4 : 3;
}

/** Reads input values, reports the bad ones, and counts those that it had to round. */
export class ValueReader {
  private roundedCount = 0;
  private firstRounded = "";

  constructor(private readonly problems: Problems) {}

  /** The value as a double that holds it exactly (see `valuesOf`), or 0 after reporting it. */
  read(series: Series, raw: string | number, origin: () => ValueOrigin): number {
    if (typeof raw === "number") {
      const scale = SCALES[placesBeside(raw)];
      // The absolute value drops the sign of -0.
      if (raw >= 0 && raw < MAX_VALUE && Math.round(raw * scale) / scale === raw) {
        return Math.abs(raw);
      }
    } else if (typeof raw === "string" && SHORT_AND_PLAIN.test(raw)) {
      return Number(raw);
    }
    if (String(raw).trim() !== "Infinity") return this.readRounding(raw, MAX_PLACES, origin);
    if (SERIES_TABLE[series].default?.value === Infinity) return Infinity;
    const { label, field } = origin();
    this.problems.invalid(`${label} is "Infinity". ${howToGive(series)}`, field);
    return 0;
  }

  get warnings(): string[] {
    if (this.roundedCount === 0) return [];
    return [`Rounded ${count(this.roundedCount, "value")} to ${this.firstRounded}`];
  }

  /** Like `read`, where a value may keep only so many decimal places. */
  readRounding(raw: string | number | Decimal, places: number, origin: () => ValueOrigin): number {
    const refuse = (reason: string): number => {
      const { label, field } = origin();
      this.problems.invalid(`${label} is ${quote(String(raw))}. ${reason}`, field);
      return 0;
    };

    const exact = raw instanceof Decimal ? raw : Decimal.parse(raw);
    if (!exact) return refuse("Give a number below 10^12, such as 12.5.");
    if (exact.units < 0n) return refuse("It cannot be negative: check its sign.");
    const rounded = exact.round(places);
    if (rounded.toNumber() >= MAX_VALUE) {
      return refuse("It must be below 10^12: use a larger unit.");
    }
    if (rounded.round(placesBeside(rounded.toNumber())).compare(rounded) !== 0) {
      return refuse("It has more than 15 digits: round it, or use a larger unit.");
    }

    if (rounded.compare(exact) !== 0 && this.roundedCount++ === 0) {
      this.firstRounded = `${places} decimal places. ${origin().label} was the first: ${quote(String(raw))} became ${rounded.toString()}.`;
    }
    return rounded.toNumber();
  }
}
