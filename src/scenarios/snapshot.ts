/**
 * Who is who. Each player and period has an identity: a random string, which says nothing of it.
 *
 * 1. A commit decides identities, once. Edits say who stays; for a whole situation, `guessMatch`
 *    does. Everyone else is a newcomer with a new identity, even under a name that was used before.
 * 2. A merge compares identities, and never values. Where it finds that its sides each brought in
 *    the same one, it joins the two identities, and later merges are given that join.
 * 3. Release 1 recorded none, so its rows have identities made from their names. Only between two
 *    of those is a rename still guessed afterwards.
 */
import { randomBytes } from "node:crypto";
import type { Situation } from "../situation/situation.js";
import { AXES, type Axis, guessMatch, type Match, pairOff, perAxis } from "./match.js";
import { missingFrom, positionsOf } from "./nameLists.js";

export type Identities = Readonly<Record<Axis, readonly string[]>>;

export interface Snapshot {
  readonly situation: Situation;
  readonly identities: Identities;
}

/** Two identities that stand for one player or period. */
export type Join = [string, string];

const newIdentity = (): string => randomBytes(9).toString("base64url");
// The migration that added identities marks them so.
const isFromRelease1 = (identity: string): boolean => identity.startsWith("~");

/** The snapshot of a situation that has no past. */
export function firstSnapshot(situation: Situation): Snapshot {
  return { situation, identities: perAxis((axis) => situation[axis].map(newIdentity)) };
}

/** The snapshot of a situation that was made from `previous`. */
export function nextSnapshot(previous: Snapshot, situation: Situation, match: Match): Snapshot {
  const identities = perAxis((axis) =>
    Array.from(match[axis], (old) => previous.identities[axis][old] ?? newIdentity()),
  );
  return { situation, identities };
}

/** Joins the identities that stand at the same positions. */
export function joinsBetween(ones: Identities, others: Identities): Join[] {
  return AXES.flatMap((axis) =>
    ones[axis].map((one, position): Join => [one, others[axis][position]]),
  ).filter(([one, other]) => one !== other);
}

/** The renames that release 1 may have saved between two snapshots, the later identity first. */
export function unrecordedRenames(before: Snapshot, after: Snapshot): Join[] {
  const hasOwn = ({ identities }: Snapshot, other: Snapshot): boolean =>
    AXES.some((axis) => missingFrom(other.identities[axis], identities[axis]).some(isFromRelease1));
  if (!hasOwn(before, after) || !hasOwn(after, before)) return [];
  const match = guessMatch(before.situation, after.situation);
  const guessed = nextSnapshot(before, after.situation, match);
  return joinsBetween(after.identities, guessed.identities).filter((join) =>
    join.every(isFromRelease1),
  );
}

/** A diff compares any two versions, even with no common past, so it lines up the rest by name. */
export function matchForDiff(before: Snapshot, after: Snapshot): Match {
  const renames = new Map(unrecordedRenames(before, after));
  return perAxis((axis) => {
    const [was, is] = [before.identities[axis], after.identities[axis]];
    const positions = positionsOf(is, was);
    pairOff(
      positions,
      was.length,
      (old) => was[old],
      (now) => renames.get(is[now]) ?? is[now],
    );
    pairOff(
      positions,
      was.length,
      (old) => before.situation[axis][old],
      (now) => after.situation[axis][now],
    );
    return positions;
  });
}
