import { REQUIRED_SERIES } from "../../situation/series.js";
import { ACROSS, type Axis, valuesAlong } from "../match.js";
import { MERGE_SIDES, type MergeSide } from "./conflicts.js";
import {
  type Entry,
  isRenamedOn,
  type LineUp,
  onlyOn,
  OTHER,
  positionOn,
  type Side,
} from "./lineUp.js";

/** What each side has in place of one player or period of the base. They may be the same one, renamed. */
export interface Rivals extends Readonly<Record<MergeSide, Entry>> {
  readonly former: Entry;
}

/** Past this many pairs, they are made in order, without comparing values. */
const MAX_PAIRS_COMPARED = 40_000;
const SAMPLE_LENGTH = 100;

const isOnAllSides = ({ BASE, TARGET, SOURCE }: Entry): boolean => !!(BASE && TARGET && SOURCE);

/**
 * Finds where both sides lost a name of the base, and each has a new one that the other lacks. A
 * file that renames a firm and changes its values looks like that, and keeping both would bill it twice.
 */
export function findRivals(lineUp: LineUp, axis: Axis): Rivals[] {
  const entries = lineUp[axis];
  const sample = lineUp[ACROSS[axis]].filter(isOnAllSides).slice(0, SAMPLE_LENGTH);
  const valuesOn = (side: Side, some: readonly Entry[]): Float64Array[] => {
    const across = sample.map((entry) => positionOn(side, entry));
    const { situation } = lineUp.sides[side];
    return some.map((entry) =>
      valuesAlong(situation, axis, positionOn(side, entry), across, REQUIRED_SERIES),
    );
  };
  const pair = (side: Side, ones: Entry[], otherSide: Side, others: Entry[]): [Entry, Entry][] =>
    ones.length === 0 || others.length === 0
      ? []
      : closestPairs(valuesOn(side, ones), valuesOn(otherSide, others)).map(([i, j]) => [
          ones[i],
          others[j],
        ]);

  const rivals: Rivals[] = [];
  const paired = new Set<Entry>();
  const addedOn = (side: MergeSide): Entry[] =>
    onlyOn(side, entries).filter((entry) => !entry.BASE && !paired.has(entry));

  // A period that is added elsewhere, as when the horizon rolls, is no rival of a renamed one.
  const fixed = axis === "periods" ? entries.filter(isOnAllSides) : [];
  const byPlace = (side: MergeSide, some: Entry[]): Map<number, Entry[]> => {
    const places = new Map<number, Entry[]>();
    for (const entry of some) {
      const place = fixed.filter(
        (other) => positionOn(side, other) < positionOn(side, entry),
      ).length;
      const group = places.get(place) ?? [];
      group.push(entry);
      places.set(place, group);
    }
    return places;
  };
  for (const side of MERGE_SIDES) {
    const renamed = onlyOn(side, entries).filter((entry) => isRenamedOn(side, entry));
    if (renamed.length === 0) continue;
    const added = byPlace(OTHER[side], addedOn(OTHER[side]));
    for (const [place, some] of byPlace(side, renamed)) {
      for (const [former, other] of pair(side, some, OTHER[side], added.get(place) ?? [])) {
        rivals.push({ former, TARGET: former, SOURCE: former, [OTHER[side]]: other });
        paired.add(other);
      }
    }
  }

  const gone = entries.filter(({ TARGET, SOURCE }) => !TARGET && !SOURCE);
  if (gone.length === 0) return rivals;
  const rivalOf = new Map(
    pair("TARGET", addedOn("TARGET"), "SOURCE", addedOn("SOURCE")).slice(0, gone.length),
  );
  for (const [former, TARGET] of pair("BASE", gone, "TARGET", [...rivalOf.keys()])) {
    rivals.push({ former, TARGET, SOURCE: rivalOf.get(TARGET) as Entry });
  }
  return rivals;
}

/** Pairs all of the shorter list with some of the longer, those with the most equal values first. */
function closestPairs(ones: Float64Array[], others: Float64Array[]): [number, number][] {
  if (ones.length * others.length > MAX_PAIRS_COMPARED) {
    return ones.slice(0, others.length).map((_, i) => [i, i]);
  }
  const candidates = ones
    .flatMap((one, i) =>
      others.map((other, j) => ({
        i,
        j,
        equal: one.reduce((sum, value, at) => sum + Number(value === other[at]), 0),
      })),
    )
    .sort((a, b) => b.equal - a.equal || Math.abs(a.i - a.j) - Math.abs(b.i - b.j));
  const [usedOnes, usedOthers] = [new Set<number>(), new Set<number>()];
  return candidates.flatMap(({ i, j }): [number, number][] => {
    if (usedOnes.has(i) || usedOthers.has(j)) return [];
    usedOnes.add(i);
    usedOthers.add(j);
    return [[i, j]];
  });
}
