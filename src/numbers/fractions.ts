/** Exact fractions with one positive denominator. */
export interface Fractions {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** The greatest common divisor of them all, or 0 if all are 0. */
export function gcd(values: Iterable<bigint>): bigint {
  let divisor = 0n;
  for (let rest of values) {
    while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
    if (divisor === 1n || divisor === -1n) break;
  }
  return divisor < 0n ? -divisor : divisor;
}

export function sumOf(values: readonly bigint[]): bigint {
  return values.reduce((sum, value) => sum + value, 0n);
}

/** A fraction as a double, right in sign and to a few ulps, however long its two parts are. */
export function toDouble(numerator: bigint, denominator: bigint): number {
  const [top, bottom] = [Number(numerator), Number(denominator)];
  if (numerator === 0n || (Number.isFinite(top) && Number.isFinite(bottom))) return top / bottom;
  const shift = 4 * (denominator.toString(16).length - numerator.toString(16).length) + 72;
  const quotient = Number((numerator << BigInt(shift)) / denominator) * 2 ** -shift;
  return quotient || Math.sign(top) * Number.MIN_VALUE;
}
