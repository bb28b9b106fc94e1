const NOTATION = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

// Wide enough for any double, and small enough that "1e999999999" costs nothing to refuse.
const MAX_DIGITS = 400;

/** An exact decimal: `units` divided by ten to the power of `places`. */
export class Decimal {
  static readonly ZERO: Decimal = new Decimal(0n, 0);

  constructor(
    readonly units: bigint,
    readonly places: number,
  ) {}

  /** Reads plain or scientific notation. Undefined if the text is neither, or is absurdly long or large. */
  static parse(value: string | number): Decimal | undefined {
    const text = String(value).trim();
    const match = text.length <= MAX_DIGITS ? NOTATION.exec(text) : null;
    if (!match) return undefined;
    const [, sign, whole, fraction = "", exponent = "0"] = match;
    if (whole + fraction === "" || Math.abs(Number(exponent)) > MAX_DIGITS) return undefined;
    const units = BigInt(sign + whole + fraction);
    const places = fraction.length - Number(exponent);
    return places >= 0 ? new Decimal(units, places) : new Decimal(units * pow10(-places), 0);
  }

  /** For values known to be numbers, such as our own output. */
  static from(value: string | number): Decimal {
    const decimal = Decimal.parse(value);
    if (!decimal) throw new RangeError(`Not a decimal: ${value}`);
    return decimal;
  }

  static sum(terms: readonly Decimal[]): Decimal {
    return terms.reduce((total, term) => total.plus(term), Decimal.ZERO);
  }

  /** The same value counted in units of `places`, which must be at least its own. */
  unitsAt(places: number): bigint {
    return places === this.places ? this.units : this.units * pow10(places - this.places);
  }

  plus(other: Decimal): Decimal {
    const places = Math.max(this.places, other.places);
    return new Decimal(this.unitsAt(places) + other.unitsAt(places), places);
  }

  minus(other: Decimal): Decimal {
    return this.plus(new Decimal(-other.units, other.places));
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.units * other.units, this.places + other.places);
  }

  abs(): Decimal {
    return this.units < 0n ? new Decimal(-this.units, this.places) : this;
  }

  /** Negative, zero or positive as this is below, equal to or above `other`. */
  compare(other: Decimal): number {
    return Math.sign(Number(this.minus(other).units));
  }

  /** Rounds half to even. */
  round(places: number): Decimal {
    if (places >= this.places) return this;
    const divisor = pow10(this.places - places);
    const floor = floorDivide(this.units, divisor);
    const twiceRest = 2n * (this.units - floor * divisor);
    const roundsUp = twiceRest > divisor || (twiceRest === divisor && floor % 2n !== 0n);
    return new Decimal(roundsUp ? floor + 1n : floor, places);
  }

  toNumber(): number {
    return Number(`${this.units}e-${this.places}`);
  }

  /** Plain notation without trailing zeros. */
  toString(): string {
    const digits = this.abs()
      .units.toString()
      .padStart(this.places + 1, "0");
    const point = digits.length - this.places;
    let end = digits.length;
    while (end > point && digits[end - 1] === "0") end--;
    const fraction = end > point ? `.${digits.slice(point, end)}` : "";
    return `${this.units < 0n ? "-" : ""}${digits.slice(0, point)}${fraction}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

const POWERS_OF_TEN: bigint[] = [];

export function pow10(exponent: number): bigint {
  return (POWERS_OF_TEN[exponent] ??= 10n ** BigInt(exponent));
}

/** Division that rounds down, where BigInt's own rounds toward zero. The divisor is positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return dividend % divisor < 0n ? quotient - 1n : quotient;
}
