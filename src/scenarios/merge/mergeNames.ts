import { quote } from "../../errors/wording.js";
import type { Axis } from "../match.js";
import {
  type ConflictKind,
  type Conflicts,
  type Disagreement,
  MERGE_SIDES,
  type MergeSide,
} from "./conflicts.js";
import { type Entry, inOrderOf, type LineUp, onlyOn, OTHER, perSide, subjectOf } from "./lineUp.js";

/** A player or period of the result. */
export interface Kept extends Entry {
  name: string;
  /** Of rivals, the side whose name and values are dropped. */
  readonly loser?: MergeSide;
}

/** Settles which players or periods the result has, and what each is called. */
export function mergeNames(lineUp: LineUp, axis: Axis, conflicts: Conflicts): Kept[] {
  const kept = lineUp[axis].flatMap((entry) => keep(entry, lineUp, axis, conflicts) ?? []);
  settleClashes(kept, axis, conflicts);
  return kept;
}

/** A side that lost a firm and added another may have meant a rename, which nothing else reveals. */
export function doublingWarnings(players: readonly Kept[]): string[] {
  return MERGE_SIDES.flatMap((side) => {
    const other = OTHER[side];
    const winner = players.find((entry) => entry.loser === other || (entry.BASE && !entry[other]));
    const added = onlyOn(other, players).find((entry) => !entry.BASE);
    if (!winner || !added) return [];
    const former = quote(winner.rivalsFor ?? winner.BASE?.name ?? "");
    return `${quote(winner.name)} stays beside ${quote(added.name)}, whose side no longer has ${former}. If they are one firm, it is now billed twice: remove one.`;
  });
}

/** While a conflict is open, the target's choice stands in, so that the other conflicts are found too. */
function keep(entry: Entry, lineUp: LineUp, axis: Axis, conflicts: Conflicts): Kept | undefined {
  const { BASE: base, TARGET: target, SOURCE: source } = perSide((side) => entry[side]?.name);
  const settle = (kind: ConflictKind): MergeSide | undefined =>
    conflicts.settle(
      {
        kind,
        ...about(axis, entry.rivalsFor ?? base ?? target),
        targetName: target,
        sourceName: source,
      },
      [axis, subjectOf(entry)],
    );
  const namedBy = (side: MergeSide): Kept => ({ ...entry, name: entry[side]?.name ?? "" });

  if (entry.rivalsFor) {
    const winner = settle(target === source ? "REMOVAL" : "RENAME") ?? "TARGET";
    return { ...namedBy(winner), loser: OTHER[winner] };
  }
  if (target && source) {
    if (source === target || source === base) return namedBy("TARGET");
    return namedBy(target === base ? "SOURCE" : (settle("RENAME") ?? "TARGET"));
  }
  const side = MERGE_SIDES.find((one) => entry[one]);
  if (!side) return undefined;
  const stays = !base || (lineUp.isChangedOn(side, axis, entry) && settle("REMOVAL") === side);
  return stays ? namedBy(side) : undefined;
}

/** Where each side gave one name to a different entry, the loser takes the name that it has on the winning side. */
function settleClashes(kept: readonly Kept[], axis: Axis, conflicts: Conflicts): void {
  const byNameOn = perSide(
    (side) => new Map(inOrderOf(side, kept).map((entry) => [entry[side]?.name, entry])),
  );
  /** The one that has this name in the result, and has it from `side`. */
  const holderFrom = (side: MergeSide, name?: string): Kept | undefined => {
    const entry = byNameOn[side].get(name);
    return entry?.name === name ? entry : undefined;
  };
  /** The loser, then whoever holds the name that the loser takes instead, and so on. */
  const displacedBy = (winner: MergeSide, name: string): Kept[] => {
    const displaced: Kept[] = [];
    let next = holderFrom(OTHER[winner], name);
    for (; next; next = holderFrom(OTHER[winner], next[winner]?.name)) displaced.push(next);
    return displaced;
  };

  for (const name of new Set(kept.map((entry) => entry.name))) {
    const [ours, theirs] = MERGE_SIDES.map((side) => holderFrom(side, name));
    if (!ours || !theirs || ours === theirs) continue;
    const winner = conflicts.settle(
      { kind: "RENAME", ...about(axis, name) },
      [axis, name],
      MERGE_SIDES.filter((side) => displacedBy(side, name).every((entry) => entry[side])),
    );
    if (!winner) continue;
    for (const entry of displacedBy(winner, name)) entry.name = entry[winner]?.name ?? "";
  }
}

function about(axis: Axis, name?: string): Pick<Disagreement, "player" | "period"> {
  return axis === "players" ? { player: name } : { period: name };
}
