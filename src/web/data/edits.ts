import type { EditsInput, PlayerInput, RenameInput } from "../generated/operations";
import type { Axis, Draft, Line } from "./draft";

/** The edits that turn the saved version into the draft. Entries without a value are left out. */
export function editsOf(draft: Draft, saved: Draft): EditsInput {
  const { player: firms, period: periods } = draft.lines;
  const [ofPlayers, ofPeriods] = [reshape(draft, saved, "player"), reshape(draft, saved, "period")];
  return {
    renamePlayers: ofPlayers.renames,
    renamePeriods: ofPeriods.renames,
    addPeriods: periods.flatMap(({ name, source, isNew }, position) => {
      if (!isNew) return [];
      const before = periods.slice(position).find((line) => !line.isNew)?.name;
      return { label: name, copyOf: ofPeriods.names[source], before };
    }),
    removePeriods: ofPeriods.removed,
    removePlayers: ofPlayers.removed,
    putPlayers: firms.filter((firm) => firm.isNew).map((firm) => playerOf(firm, periods.length)),
    set: draft.entries.flatMap(({ series, player, period, value }) =>
      value === undefined ? [] : { series, player, period, value },
    ),
  };
}

/** How many values, firms and periods differ from the saved version. */
export function countChanges(draft: Draft, saved: Draft): number {
  const countIn = (axis: Axis): number => {
    const [now, then] = [draft.lines[axis], saved.lines[axis]];
    const untouched = now.filter(({ name, source, isNew }) => !isNew && name === then[source].name);
    return now.filter((line) => line.isNew).length + then.length - untouched.length;
  };
  return draft.entries.length + countIn("player") + countIn("period");
}

interface Reshaping {
  /** Of all the saved lines, after the renames. */
  readonly names: string[];
  readonly renames: RenameInput[];
  readonly removed: string[];
}

function reshape(draft: Draft, saved: Draft, axis: Axis): Reshaping {
  const kept = new Map(
    draft.lines[axis].filter((line) => !line.isNew).map((line) => [line.source, line.name]),
  );
  const taken = new Set(draft.lines[axis].map((line) => line.name));
  // The server removes after it has renamed and added, so a removed line must first give up a name that is reused.
  const names = saved.lines[axis].map(
    ({ name, source }) => kept.get(source) ?? (taken.has(name) ? `(removed ${source + 1})` : name),
  );
  return {
    names,
    renames: saved.lines[axis].flatMap(({ name, source }) =>
      names[source] === name ? [] : { from: name, to: names[source] },
    ),
    removed: names.filter((_, source) => !kept.has(source)),
  };
}

function playerOf({ name, start = {} }: Line, periodCount: number): PlayerInput {
  const lists = Object.entries(start).map(([series, value]) => [
    series.toLowerCase().replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
    Array<string>(periodCount).fill(value),
  ]);
  return { name, ...Object.fromEntries(lists) } as PlayerInput;
}
