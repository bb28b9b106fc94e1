/** Doubles or BigInts behind one face, for algorithms that need speed on most input and exactness on all. */
export interface Arithmetic<Value extends number | bigint = number | bigint> {
  /** From a whole number. */
  of(whole: number): Value;
  zeros(length: number): Record<number, Value>;
  add(a: Value, b: Value): Value;
  subtract(a: Value, b: Value): Value;
  multiply(a: Value, b: Value): Value;
  /** BigInts drop the remainder. */
  divide(a: Value, b: Value): Value;
}

export const DOUBLES: Arithmetic<number> = {
  of: (whole) => whole,
  zeros: (length) => new Float64Array(length),
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
};

export const BIGINTS: Arithmetic<bigint> = {
  of: BigInt,
  zeros: (length) => Array<bigint>(length).fill(0n),
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
};
