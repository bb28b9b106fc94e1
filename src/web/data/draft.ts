import type { Series } from "../generated/operations";
import { useScenario } from "../scenario/context";
import { useRemembered } from "../ui/useRemembered";

export interface Cell {
  readonly series: Series;
  readonly player: string;
  readonly period: string;
}

/** What was typed into a cell. It has a value once it is certain what number that is. */
export interface Entry extends Cell {
  readonly text: string;
  readonly value?: string;
  /** The number that the version has there. */
  readonly saved: string;
}

export interface Draft {
  readonly entries: readonly Entry[];
  readonly isEmpty: boolean;
  readonly entryAt: (cell: Cell) => Entry | undefined;
  readonly enter: (entries: readonly Entry[]) => void;
  readonly discard: () => void;
}

// Names hold no control characters.
const keyOf = ({ series, player, period }: Cell): string => [series, player, period].join("\n");

/** The unsaved changes to the open version. */
export function useDraft(): Draft {
  const [byCell, setByCell] = useRemembered<Record<string, Entry>>(
    `draft of ${useScenario().version.id}`,
    {},
  );
  const entries = Object.values(byCell);
  return {
    entries,
    isEmpty: entries.length === 0,
    entryAt: (cell) => byCell[keyOf(cell)],
    enter(entered) {
      const all = [...entries, ...entered].map((entry) => [keyOf(entry), entry] as const);
      const changed = [...new Map(all)].filter(([, { value, saved }]) => value !== saved);
      setByCell(Object.fromEntries(changed));
    },
    discard: () => setByCell({}),
  };
}
