import { lazyByKey } from "../../helpers/lazy.js";
import { Diff } from "../diff.js";
import { type Axis, perAxis } from "../match.js";
import { uniquePairs } from "../nameLists.js";
import { type Join, type Snapshot, unrecordedRenames } from "../snapshot.js";
import { MERGE_SIDES, type MergeSide } from "./conflicts.js";

export type Side = "BASE" | MergeSide;

export type Sides<T> = Readonly<Record<Side, T>>;

interface Place {
  readonly position: number;
  readonly name: string;
  readonly identity: string;
}

/** One player or period of a merge, with its place on each side that has it. */
export interface Entry extends Partial<Record<Side, Place>> {
  /** Set if the two sides have rivals here: the name of the one that they both take the place of. */
  readonly rivalsFor?: string;
}

/** The three sides of a merge, and which of their players and periods are the same. */
export interface LineUp extends Readonly<Record<Axis, readonly Entry[]>> {
  readonly sides: Sides<Snapshot>;
  /** Whether `side` renamed one of the base, or changed a value of it. */
  isChangedOn(side: MergeSide, axis: Axis, entry: Entry): boolean;
}

const SIDES: readonly Side[] = ["BASE", ...MERGE_SIDES];

export const OTHER: Readonly<Record<MergeSide, MergeSide>> = { TARGET: "SOURCE", SOURCE: "TARGET" };

export function perSide<T>(make: (side: Side) => T): Sides<T> {
  return { BASE: make("BASE"), TARGET: make("TARGET"), SOURCE: make("SOURCE") };
}

export function lineUp(sides: Sides<Snapshot>, earlierJoins: readonly Join[]): LineUp {
  const renames = MERGE_SIDES.flatMap((side) => unrecordedRenames(sides.BASE, sides[side]));
  const entries = perAxis((axis) => entriesOf(sides, axis, [...earlierJoins, ...renames]));
  const editedOn = lazyByKey((side: MergeSide) => {
    const sinceBase = perAxis((axis) =>
      Int32Array.from(inOrderOf(side, entries[axis]), (entry) => positionOn("BASE", entry)),
    );
    const diff = new Diff(sides.BASE.situation, sides[side].situation, sinceBase);
    return perAxis((axis) => diff.edited(axis));
  });
  return {
    ...entries,
    sides,
    isChangedOn: (side, axis, entry) =>
      isRenamedOn(side, entry) || editedOn(side)[axis].has(positionOn(side, entry)),
  };
}

export function positionOn(side: Side, entry: Entry): number {
  return entry[side]?.position ?? -1;
}

/** Its identity in the result: the target's if it has one, so that the target's history stays connected. */
export function identityOf({ TARGET, SOURCE, BASE }: Entry): string {
  return (TARGET ?? SOURCE ?? BASE)?.identity ?? "";
}

/** Tells it apart in a conflict's key. Identities cannot: a commit and its preview each draw their own. */
export function subjectOf(entry: Entry): string {
  return SIDES.map((side) => entry[side]?.name).join("\t");
}

export function isRenamedOn(side: MergeSide, entry: Entry): boolean {
  return !!entry.BASE && !!entry[side] && entry[side].name !== entry.BASE.name;
}

/** Those that `side` has and the other lacks, in its order. */
export function onlyOn<T extends Entry>(side: MergeSide, entries: Iterable<T>): T[] {
  return inOrderOf(side, entries).filter((entry) => !entry[OTHER[side]]);
}

export function inOrderOf<T extends Entry>(side: Side, entries: Iterable<T>): T[] {
  return [...entries]
    .filter((entry) => entry[side])
    .sort((a, b) => positionOn(side, a) - positionOn(side, b));
}

function entriesOf(sides: Sides<Snapshot>, axis: Axis, joins: readonly Join[]): Entry[] {
  const byIdentity = new Map<string, Entry>();
  for (const side of SIDES) {
    sides[side].identities[axis].forEach((identity, position) => {
      const place = { position, identity, name: sides[side].situation[axis][position] };
      byIdentity.set(identity, { ...byIdentity.get(identity), [side]: place });
    });
  }
  const entries = (): Entry[] => [...new Set(byIdentity.values())];
  const join = (one?: Entry, other?: Entry): void => {
    // Two that stand side by side anywhere are not the same.
    if (!one || !other || SIDES.some((side) => one[side] && other[side])) return;
    Object.assign(one, other);
    for (const side of SIDES) if (other[side]) byIdentity.set(other[side].identity, one);
  };
  for (const [one, other] of joins) join(byIdentity.get(one), byIdentity.get(other));

  // Both sides may have added the same name, or one added what the other reached by a rename.
  const newlyNamedOn = (side: MergeSide): Entry[] =>
    onlyOn(side, entries()).filter((entry) => entry[side]?.name !== entry.BASE?.name);
  const namesakes = uniquePairs(
    newlyNamedOn("TARGET"),
    newlyNamedOn("SOURCE"),
    ({ TARGET }) => TARGET?.name ?? "",
    ({ SOURCE }) => SOURCE?.name ?? "",
  );
  for (const [ours, theirs] of namesakes) join(ours, theirs);
  return entries();
}
