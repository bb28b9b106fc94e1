import type { GameSummaryFragment, Series } from "../generated/operations";

export type Axis = "player" | "period";

export interface Cell extends Readonly<Record<Axis, string>> {
  readonly series: Series;
}

/** What was typed into a cell. `value` is missing while the text is invalid or ambiguous. */
export interface Entry extends Cell {
  readonly text: string;
  readonly value?: string;
  /** The cell's value without this entry. */
  readonly saved: string;
}

/** A firm or a period of a draft. */
export interface Line {
  readonly name: string;
  /** Its position in the saved version. For a new period, that of the one it copies; for a new firm, -1. */
  readonly source: number;
  readonly isNew?: true;
  /** A new firm's value of each series, in every period. */
  readonly start?: Partial<Record<Series, string>>;
}

/** A version with unsaved changes. Entries go by the draft's own names. */
export interface Draft {
  readonly lines: Readonly<Record<Axis, readonly Line[]>>;
  readonly entries: readonly Entry[];
}

/** A delivery arrives once, so it is never repeated into other periods. */
export const repeats = (series: Series): boolean => series !== "RECEIPTS";

// A newline is a safe separator, because names hold no control characters.
export const keyOf = ({ series, player, period }: Cell): string =>
  [series, player, period].join("\n");

export function unchanged({
  players,
  periods,
}: Pick<GameSummaryFragment, "players" | "periods">): Draft {
  const lines = {
    player: players.map(({ name }, source) => ({ name, source })),
    period: periods.map(({ label }, source) => ({ name: label, source })),
  };
  return { lines, entries: [] };
}

export function enter(draft: Draft, entered: readonly Entry[]): Draft {
  const byCell = new Map([...draft.entries, ...entered].map((entry) => [keyOf(entry), entry]));
  return { ...draft, entries: [...byCell.values()].filter(({ value, saved }) => value !== saved) };
}

export function rename({ lines, entries }: Draft, axis: Axis, from: string, to: string): Draft {
  return {
    lines: {
      ...lines,
      [axis]: lines[axis].map((line) => (line.name === from ? { ...line, name: to } : line)),
    },
    entries: entries.map((entry) => (entry[axis] === from ? { ...entry, [axis]: to } : entry)),
  };
}

export function remove({ lines, entries }: Draft, axis: Axis, name: string): Draft {
  return {
    lines: { ...lines, [axis]: lines[axis].filter((line) => line.name !== name) },
    entries: entries.filter((entry) => entry[axis] !== name),
  };
}

export function addPlayer({ lines, entries }: Draft, name: string, start: Line["start"]): Draft {
  return {
    lines: { ...lines, player: [...lines.player, { name, source: -1, isNew: true, start }] },
    entries,
  };
}

/** Inserts a copy of the period now at `position`. At the end, it copies the last period. */
export function addPeriod(
  { lines, entries }: Draft,
  name: string,
  position = lines.period.length,
): Draft {
  const model = lines.period[Math.min(position, lines.period.length - 1)];
  const copies = entries
    .filter(({ series, period }) => period === model.name && repeats(series))
    .map((entry) => ({ ...entry, period: name }));
  return {
    lines: {
      ...lines,
      period: lines.period.toSpliced(position, 0, { name, source: model.source, isNew: true }),
    },
    entries: [...entries, ...copies],
  };
}

/** Drops the first period, and adds one at the end, which may take the first one's label. */
export function rollForward(draft: Draft, name: string): Draft {
  // No period's label is empty.
  const added = addPeriod(draft, "");
  return rename(remove(added, "period", draft.lines.period[0].name), "period", "", name);
}
