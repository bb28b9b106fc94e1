import { lazyByKey } from "../helpers/lazy.js";
import { type Series, seriesIn } from "../situation/series.js";
import { type Situation, valueAt } from "../situation/situation.js";
import { sha256 } from "./contentHash.js";
import { uniquePairs } from "./nameLists.js";

export type Axis = "players" | "periods";

/** Where each player and period of a later situation stood in an earlier one; -1 if it is new. */
export type Match = Readonly<Record<Axis, Int32Array>>;

export const ACROSS: Readonly<Record<Axis, Axis>> = { players: "periods", periods: "players" };

export function perAxis<T>(make: (axis: Axis) => T): Record<Axis, T> {
  return { players: make("players"), periods: make("periods") };
}

/**
 * Matches what `known` leaves open: by name, and then, where one is gone and another is new with
 * the same values, as a rename.
 */
export function completeMatch(before: Situation, after: Situation, known?: Match): Match {
  const match = perAxis((axis) => {
    const positions = known?.[axis].slice() ?? new Int32Array(after[axis].length).fill(-1);
    pairOff(
      positions,
      before[axis].length,
      (old) => before[axis][old],
      (now) => after[axis][now],
    );
    return positions;
  });
  // Values are compared where the other axis is matched, so each axis can help the other.
  for (const axis of ["periods", "players", "periods"] as const) {
    matchByValues(before, after, match, axis);
  }
  return match;
}

/** The values of one player in some periods, or of one period for some players. */
export function valuesAlong(
  situation: Situation,
  axis: Axis,
  position: number,
  across: readonly number[],
  series: readonly Series[],
): Float64Array {
  const values = new Float64Array(series.length * across.length);
  let next = 0;
  for (const one of series) {
    for (const other of across) {
      values[next++] =
        axis === "players"
          ? valueAt(situation, one, position, other)
          : valueAt(situation, one, other, position);
    }
  }
  return values;
}

function matchByValues(before: Situation, after: Situation, match: Match, axis: Axis): void {
  const [oldAcross, newAcross] = matchedPositions(match[ACROSS[axis]]);
  if (newAcross.length === 0) return;
  const [oldMatched, newMatched] = matchedPositions(match[axis]);
  const series = seriesIn(before, after);
  const fingerprints = (
    situation: Situation,
    across: number[],
    matched: number[],
  ): ((position: number) => string) =>
    lazyByKey((position) => {
      // A period must also keep its place, or rolling steady values forward would look like a rename.
      const place = axis === "periods" ? matched.filter((other) => other < position).length : 0;
      return `${place} ${sha256([valuesAlong(situation, axis, position, across, series)])}`;
    });
  const was = fingerprints(before, oldAcross, oldMatched);
  const is = fingerprints(after, newAcross, newMatched);
  pairOff(match[axis], before[axis].length, was, is);
  // Only their positions can tell apart those with equal values.
  pairOff(
    match[axis],
    before[axis].length,
    (old) => `${old} ${was(old)}`,
    (now) => `${now} ${is(now)}`,
  );
}

function matchedPositions(positions: Int32Array): [before: number[], after: number[]] {
  const matched = [...positions.keys()].filter((now) => positions[now] >= 0);
  return [matched.map((now) => positions[now]), matched];
}

/** Fills in `positions` where one that is gone and one that is new are alone in having a key. */
function pairOff(
  positions: Int32Array,
  oldCount: number,
  oldKey: (position: number) => string,
  newKey: (position: number) => string,
): void {
  const matched = new Set(positions);
  const gone = [...Array(oldCount).keys()].filter((old) => !matched.has(old));
  const added = [...positions.keys()].filter((now) => positions[now] < 0);
  for (const [old, now] of uniquePairs(gone, added, oldKey, newKey)) positions[now] = old;
}
