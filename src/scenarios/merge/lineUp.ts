import { type Axis, type Match, perAxis } from "../match.js";
import { uniquePairs } from "../nameLists.js";
import { matchSnapshots, type Snapshot } from "../snapshot.js";
import type { Disagreement, MergeSide } from "./conflicts.js";

export type Side = "BASE" | MergeSide;

export type Sides<T> = Readonly<Record<Side, T>>;

/** One player or period of a merge, with its place and name on each side that has it. */
export interface Entry extends Partial<
  Record<Side, { readonly position: number; readonly name: string }>
> {
  /** Its identity in the result. */
  id: string;
}

/** The three sides of a merge, and which of their players and periods are the same. */
export interface LineUp extends Readonly<Record<Axis, readonly Entry[]>> {
  readonly sides: Sides<Snapshot>;
  readonly sinceBase: Readonly<Record<MergeSide, Match>>;
}

export const OTHER: Readonly<Record<MergeSide, MergeSide>> = { TARGET: "SOURCE", SOURCE: "TARGET" };

export function perSide<T>(make: (side: Side) => T): Sides<T> {
  return { BASE: make("BASE"), TARGET: make("TARGET"), SOURCE: make("SOURCE") };
}

export function lineUp(sides: Sides<Snapshot>): LineUp {
  const sinceBase = {
    TARGET: matchSnapshots(sides.BASE, sides.TARGET),
    SOURCE: matchSnapshots(sides.BASE, sides.SOURCE),
  };
  return { sides, sinceBase, ...perAxis((axis) => entriesOf(sides, sinceBase, axis)) };
}

/** Names a player or a period in a conflict. */
export function about(
  axis: Axis,
  name: string | undefined,
): Pick<Disagreement, "player" | "period"> {
  return axis === "players" ? { player: name } : { period: name };
}

export function positionOn(side: Side, entry: Entry): number {
  return entry[side]?.position ?? -1;
}

export function isRenamedOn(side: MergeSide, entry: Entry): boolean {
  return !!entry.BASE && !!entry[side] && entry[side].name !== entry.BASE.name;
}

/** Those that `side` has and the other lacks, in its order. */
export function onlyOn(side: MergeSide, entries: Iterable<Entry>): Entry[] {
  return inOrderOf(side, entries).filter((entry) => !entry[OTHER[side]]);
}

export function inOrderOf(side: Side, entries: Iterable<Entry>): Entry[] {
  return [...entries]
    .filter((entry) => entry[side])
    .sort((a, b) => positionOn(side, a) - positionOn(side, b));
}

function entriesOf(sides: Sides<Snapshot>, sinceBase: LineUp["sinceBase"], axis: Axis): Entry[] {
  const identityOn = (side: Side, entry: Entry): string =>
    sides[side].identities[axis][positionOn(side, entry)];
  const ofBase = sides.BASE.situation[axis].map((name, position): Entry => ({
    id: "",
    BASE: { position, name },
  }));
  const entries = new Set(ofBase);
  for (const side of ["TARGET", "SOURCE"] as const) {
    sides[side].situation[axis].forEach((name, position) => {
      const entry = ofBase[sinceBase[side][axis][position]] ?? { id: "" };
      entries.add(Object.assign(entry, { [side]: { position, name } }));
    });
  }

  // Both sides may have added the same one, or one added what the other reached by a rename.
  for (const keyOn of [identityOn, (side: Side, entry: Entry) => entry[side]?.name ?? ""]) {
    const pairs = uniquePairs(
      onlyOn("TARGET", entries),
      onlyOn("SOURCE", entries),
      (entry) => keyOn("TARGET", entry),
      (entry) => keyOn("SOURCE", entry),
    );
    for (const [ours, theirs] of pairs) {
      if (ours.BASE && theirs.BASE) continue;
      Object.assign(ours, theirs);
      entries.delete(theirs);
    }
  }

  const taken = new Set<string>();
  for (const side of ["TARGET", "SOURCE", "BASE"] as const) {
    for (const entry of inOrderOf(side, entries).filter(({ id }) => id === "")) {
      entry.id = identityOn(side, entry);
      while (taken.has(entry.id)) entry.id += "\n";
      taken.add(entry.id);
    }
  }
  return [...entries];
}
