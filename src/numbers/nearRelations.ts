import { reduceLattice } from "./reduceLattice.js";

/** The work grows with the cube of the series and their length. These keep it to about a second. */
const MAX_SERIES = 200;
const MAX_LENGTH = 48;
/** Each round looks this many times closer. Small steps keep the rounding errors small too. */
const ZOOM = 16;
const ROUNDS = 10;

/**
 * Small whole weights, one for each series, that may make the series cancel out. They are guesses
 * for the caller to check, made at each precision in turn, since the series may have been rounded.
 * There are none for more than `MAX_SERIES`.
 */
export function* nearRelationsAmong(series: readonly Float64Array[]): Generator<Float64Array> {
  const count = series.length;
  if (count > MAX_SERIES) return;
  const short = series.map(folded);
  const largest = Math.max(0, ...short.flatMap((values) => [...values]));
  if (largest === 0) return;

  // A vector holds the weights, and then what is left of the series under them.
  const basis = short.map((values, row) => {
    const vector = new Float64Array(count + values.length);
    vector[row] = 1;
    values.forEach((value, at) => (vector[count + at] = value / largest));
    return vector;
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const vector of basis) {
      for (let at = count; at < vector.length; at++) vector[at] *= ZOOM;
    }
    reduceLattice(basis);
    for (const vector of basis) yield vector.slice(0, count);
  }
}

/** Adds later values onto the first ones, which keeps every relation. */
function folded(values: Float64Array): Float64Array {
  const sums = new Float64Array(Math.min(values.length, MAX_LENGTH));
  values.forEach((value, at) => (sums[at % MAX_LENGTH] += value));
  return sums;
}
