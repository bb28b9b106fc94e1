import { floats } from "./floats.js";

// Sums in doubles where those are exact, and in BigInts otherwise. Every term is a whole number of at least
// 0, so no partial result exceeds the final one: if that is below 2^53, nothing was rounded.

export type Integers = Float64Array | readonly bigint[];

/** Whole numbers of at least 0, as doubles if those hold them all. */
export function integers(values: readonly bigint[]): Integers {
  const areSafe = values.every((value) => value <= Number.MAX_SAFE_INTEGER);
  return areSafe ? Float64Array.from(values, Number) : values;
}

/** The exact sum of `left[t] * right[t]`. An infinite price for no units counts as 0. */
export function dot(left: Float64Array, right: Integers): bigint {
  if (right instanceof Float64Array) {
    let sum = 0;
    for (let t = 0; t < left.length; t++) sum += left[t] * right[t];
    if (sum <= Number.MAX_SAFE_INTEGER) return BigInt(sum);
  }
  let sum = 0n;
  for (let t = 0; t < left.length; t++) {
    if (right[t] > 0) sum += BigInt(left[t]) * BigInt(right[t]);
  }
  return sum;
}

/** The exact sum of each column over the given rows of a row-major matrix. */
export function sumRows(matrix: Float64Array, width: number, rows: readonly number[]): Integers {
  const sums = floats(width);
  for (let index = 0; index < rows.length; index++) {
    for (let t = 0, cell = rows[index] * width; t < width; t++, cell++) sums[t] += matrix[cell];
  }
  let largest = 0;
  for (let t = 0; t < width; t++) if (sums[t] > largest) largest = sums[t];
  if (largest <= Number.MAX_SAFE_INTEGER) return sums;
  return Array.from(sums, (_, t) =>
    rows.reduce((sum, row) => sum + BigInt(matrix[row * width + t]), 0n),
  );
}
