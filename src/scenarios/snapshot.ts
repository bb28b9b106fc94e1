import { lazy } from "../helpers/lazy.js";
import type { Situation } from "../situation/situation.js";
import { sha256 } from "./contentHash.js";
import { type Axis, completeMatch, type Match, perAxis } from "./match.js";
import { positionsOf } from "./nameLists.js";

/**
 * A situation with an identity for each player and period, which stays the same through renames.
 * An identity is the first name that it had, so two people who add the same name add the same one.
 */
export interface Snapshot {
  readonly situation: Situation;
  readonly identities: Readonly<Record<Axis, readonly string[]>>;
}

/** The snapshot of a situation that has no past. */
export function firstSnapshot(situation: Situation): Snapshot {
  return { situation, identities: perAxis((axis) => situation[axis]) };
}

/** The snapshot of a situation that was made from `previous`. */
export function nextSnapshot(previous: Snapshot, situation: Situation, match: Match): Snapshot {
  const identities = perAxis((axis) => {
    const known = previous.identities[axis];
    const taken = new Set([...known, ...previous.situation[axis]]);
    // Sets a newcomer apart from the one that had its name. No name has a line break.
    const suffix = lazy(() => `\n${sha256([JSON.stringify(known)]).slice(0, 12)}`);
    return situation[axis].map(
      (name, position) =>
        known[match[axis][position]] ?? (taken.has(name) ? name + suffix() : name),
    );
  });
  return { situation, identities };
}

export function matchSnapshots(before: Snapshot, after: Snapshot): Match {
  const known = perAxis((axis) => positionsOf(after.identities[axis], before.identities[axis]));
  return completeMatch(before.situation, after.situation, known);
}
