import { Decimal } from "../numbers/decimal.js";
import type { Path, Problems } from "./problems.js";
import { count, quote } from "./text.js";

export const MAX_PLACES = 6;
/** Whole numbers below this, and the sum of two of them, are exact in a double. */
export const MAX_SCALED = 1e15;

const MAX_VALUE = 1e12;
const SURELY_EXACT = 1e9;
const SHORT_AND_PLAIN = /^\d{1,9}(?:\.\d{1,6})?$/;

/** Names a value for a message, as in `The demand of "Acme" in period "May"`. */
export interface Place {
  readonly label: string;
  readonly field: Path;
}

/** Reads input values, reports the bad ones, and counts those that it had to round. */
export class ValueReader {
  private roundedCount = 0;
  private firstRounded = "";

  constructor(private readonly problems: Problems) {}

  /** The value as a double that holds it exactly (see `valuesOf`), or 0 after reporting it. */
  read(raw: string | number, place: () => Place): number {
    if (typeof raw === "string") {
      if (SHORT_AND_PLAIN.test(raw)) return Number(raw);
    } else if (raw >= 0 && raw < SURELY_EXACT && Math.round(raw * 1e6) / 1e6 === raw) {
      return Math.abs(raw); // drops the sign of -0
    }
    return this.readCarefully(raw, place);
  }

  get warnings(): string[] {
    if (this.roundedCount === 0) return [];
    return [
      `Rounded ${count(this.roundedCount, "value")} to ${MAX_PLACES} decimal places. ${this.firstRounded}`,
    ];
  }

  private readCarefully(raw: string | number, place: () => Place): number {
    const refuse = (reason: string): number => {
      const { label, field } = place();
      this.problems.invalid(`${label} is ${quote(raw)}. ${reason}`, field);
      return 0;
    };

    const exact = Decimal.parse(raw);
    if (!exact) return refuse("Give a number from 0 to below 10^12, such as 12.5.");
    if (exact.units < 0n) return refuse("It cannot be negative: give 0 or more.");
    const rounded = exact.round(MAX_PLACES);
    const value = rounded.toNumber();
    if (value >= MAX_VALUE) return refuse("It must be below 10^12: use a larger unit.");
    if (Number(rounded.toString().replace(".", "")) >= MAX_SCALED) {
      return refuse("It has more than 15 digits: round it, or use a larger unit.");
    }

    if (rounded.compare(exact) !== 0 && this.roundedCount++ === 0) {
      this.firstRounded = `${place().label} was the first: ${quote(raw)} became ${rounded.toString()}.`;
    }
    return value;
  }
}
