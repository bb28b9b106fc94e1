import { quote } from "../../errors/wording.js";
import { lazy } from "../../helpers/lazy.js";
import { Diff } from "../diff.js";
import type { Axis } from "../match.js";
import { type Conflicts, type Disagreement, MERGE_SIDES, type MergeSide } from "./conflicts.js";
import { findRivals } from "./findRivals.js";
import {
  about,
  type Entry,
  isRenamedOn,
  type LineUp,
  onlyOn,
  OTHER,
  positionOn,
} from "./lineUp.js";

/** The players or periods that the result has, each with its name there. */
export function mergeNames(lineUp: LineUp, axis: Axis, conflicts: Conflicts): Map<Entry, string> {
  const names = new Map(
    survivors(lineUp, axis, conflicts).map((entry) => [entry, nameOf(entry, axis, conflicts)]),
  );
  settleClashes(names, axis, conflicts);
  return names;
}

/** A side that removed a firm and added another may have meant a rename, which nothing else reveals. */
export function doublingWarnings({ players }: LineUp, kept: ReadonlyMap<Entry, string>): string[] {
  return MERGE_SIDES.flatMap((side) => {
    const spared = onlyOn(side, kept.keys()).find(({ BASE }) => BASE);
    const added = onlyOn(OTHER[side], players).find((entry) => !entry.BASE && kept.has(entry));
    if (!spared || !added) return [];
    const [one, other] = [spared, added].map((entry) => quote(kept.get(entry) ?? ""));
    return `${one} stays, though the side that added ${other} had removed it. If they are one firm, it is now billed twice: remove one.`;
  });
}

/** All but those removed by one side and left alone by the other, and one of each pair of rivals. */
function survivors(lineUp: LineUp, axis: Axis, conflicts: Conflicts): Entry[] {
  const { sides, sinceBase } = lineUp;
  const kept = lineUp[axis].filter(({ TARGET, SOURCE }) => TARGET && SOURCE);
  const undecided = new Set(lineUp[axis]);
  for (const rivals of findRivals(lineUp, axis)) {
    const { former, TARGET, SOURCE } = rivals;
    const names = { targetName: TARGET.TARGET?.name, sourceName: SOURCE.SOURCE?.name };
    const winner = conflicts.settle(
      { kind: "RENAME", ...about(axis, former.BASE?.name), ...names },
      [axis, former.id],
    );
    kept.push(rivals[winner ?? "TARGET"]);
    for (const side of MERGE_SIDES) undecided.delete(rivals[side]);
  }

  for (const side of MERGE_SIDES) {
    const edited = lazy(() =>
      new Diff(sides.BASE.situation, sides[side].situation, sinceBase[side]).edited(axis),
    );
    const isSpared = (entry: Entry): boolean =>
      (isRenamedOn(side, entry) || edited().has(positionOn(side, entry))) &&
      conflicts.settle({ kind: "REMOVAL", ...namesOf(entry, axis) }, [axis, entry.id]) === side;
    kept.push(...onlyOn(side, undecided).filter((entry) => !entry.BASE || isSpared(entry)));
  }
  return kept;
}

function nameOf(entry: Entry, axis: Axis, conflicts: Conflicts): string {
  const [base, target, source] = [entry.BASE?.name, entry.TARGET?.name, entry.SOURCE?.name];
  if (target === undefined || source === undefined) return target ?? source ?? "";
  if (source === target || source === base) return target;
  if (target === base) return source;
  const winner = conflicts.settle({ kind: "RENAME", ...namesOf(entry, axis) }, [axis, entry.id]);
  return winner === "SOURCE" ? source : target;
}

/** Where each side gave one name to a different entry, the loser takes the name that it has on the winning side. */
function settleClashes(names: Map<Entry, string>, axis: Axis, conflicts: Conflicts): void {
  const holders = new Map<string, Entry>();
  const moved = new Set<Entry>();
  const waiting = [...names];
  for (const [entry, name] of waiting) {
    const holder = holders.get(name);
    holders.set(name, entry);
    if (!holder) continue;

    const loserTo = (side: MergeSide): Entry => (entry[side]?.name === name ? holder : entry);
    const settledBy = MERGE_SIDES.filter(
      (side) => loserTo(side)[side] && !moved.has(loserTo(side)),
    );
    const winner = conflicts.settle(
      { kind: "RENAME", ...about(axis, name) },
      [axis, name],
      settledBy,
    );
    if (!winner) continue;
    const loser = loserTo(winner);
    const fallback = loser[winner]?.name ?? "";
    holders.set(name, loserTo(OTHER[winner]));
    names.set(loser, fallback);
    moved.add(loser);
    waiting.push([loser, fallback]);
  }
}

function namesOf({ BASE, TARGET, SOURCE }: Entry, axis: Axis): Omit<Disagreement, "kind"> {
  return {
    ...about(axis, (BASE ?? TARGET)?.name),
    targetName: TARGET?.name,
    sourceName: SOURCE?.name,
  };
}
