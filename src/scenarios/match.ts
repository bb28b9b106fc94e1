import { lazyByKey } from "../helpers/lazy.js";
import { type Series, seriesIn } from "../situation/series.js";
import { type Situation, valueAt } from "../situation/situation.js";
import { sha256 } from "./contentHash.js";
import { positionsOf, uniquePairs } from "./nameLists.js";

export const AXES = ["players", "periods"] as const;

export type Axis = (typeof AXES)[number];

/** Where each player and period of a later situation stood in an earlier one; -1 if it is new. */
export type Match = Readonly<Record<Axis, Int32Array>>;

export function perAxis<T>(make: (axis: Axis) => T): Record<Axis, T> {
  return { players: make("players"), periods: make("periods") };
}

/**
 * Matches by name, and then, where one is gone and another is new with the same values, as a rename.
 * In doubt it finds none: a missed rename gives a conflict, but a false one sends an edit astray.
 */
export function guessMatch(before: Situation, after: Situation): Match {
  const match = perAxis((axis) => positionsOf(after[axis], before[axis]));
  // Values are compared where the other axis is matched, so each axis can help the other.
  matchRenamedPeriods(before, after, match);
  matchRenamedPlayers(before, after, match);
  matchRenamedPeriods(before, after, match);
  return match;
}

/** The values of some players in some periods. */
export function valuesIn(
  situation: Situation,
  series: readonly Series[],
  players: readonly number[],
  periods: readonly number[],
): Float64Array {
  const values = new Float64Array(series.length * players.length * periods.length);
  let next = 0;
  for (const one of series) {
    for (const player of players) {
      for (const t of periods) values[next++] = valueAt(situation, one, player, t);
    }
  }
  return values;
}

/** Fills in `positions` where one that is gone and one that is new are alone in having a key. */
export function pairOff(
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

function matchRenamedPlayers(before: Situation, after: Situation, match: Match): void {
  const [oldPeriods, newPeriods] = matchedPositions(match.periods);
  if (newPeriods.length === 0) return;
  const series = seriesIn(before, after);
  const was = lazyByKey((old: number) => sha256([valuesIn(before, series, [old], oldPeriods)]));
  const is = lazyByKey((now: number) => sha256([valuesIn(after, series, [now], newPeriods)]));
  pairOff(match.players, before.players.length, was, is);
  // Only their positions can tell apart those with equal values.
  pairOff(
    match.players,
    before.players.length,
    (old) => `${old} ${was(old)}`,
    (now) => `${now} ${is(now)}`,
  );
}

/** A horizon that rolls forward may repeat its values, so equal values alone prove no rename. */
function matchRenamedPeriods(
  before: Situation,
  after: Situation,
  { players, periods }: Match,
): void {
  const [oldPlayers, newPlayers] = matchedPositions(players);
  if (newPlayers.length === 0) return;
  const series = seriesIn(before, after);
  const gone = new Set(before.periods.keys());
  for (const old of periods) gone.delete(old);
  // 26H1 follows 25H1, and is no new name for it.
  const wordsOf = (label: string): string => label.replace(/\d+/g, "0");
  const couldBe = (old: number, now: number): boolean =>
    gone.has(old) &&
    wordsOf(before.periods[old]) !== wordsOf(after.periods[now]) &&
    areEqual(
      valuesIn(before, series, oldPlayers, [old]),
      valuesIn(after, series, newPlayers, [now]),
    );

  const firstKept = periods.findIndex((old) => old >= 0);
  if (firstKept < 0) {
    // With every label new, only the same ups and downs of demand show that the horizon stayed.
    const all = [...gone];
    const demandIn = (t: number): Float64Array => valuesIn(before, ["demand"], oldPlayers, [t]);
    const isSteady = all.every((t) => areEqual(demandIn(t), demandIn(0)));
    if (!isSteady && all.every((t) => t < periods.length && couldBe(t, t))) periods.set(all);
    return;
  }
  // A renamed period keeps its distance from the kept one before it, or else from the first.
  let shift = periods[firstKept] - firstKept;
  periods.forEach((old, now) => {
    if (old >= 0) shift = old - now;
    else if (couldBe(now + shift, now)) {
      periods[now] = now + shift;
      gone.delete(now + shift);
    }
  });
}

function areEqual(ones: Float64Array, others: Float64Array): boolean {
  return ones.every((value, at) => value === others[at]);
}

function matchedPositions(positions: Int32Array): [before: number[], after: number[]] {
  const matched = [...positions.keys()].filter((now) => positions[now] >= 0);
  return [matched.map((now) => positions[now]), matched];
}
