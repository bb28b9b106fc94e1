import { useMemo } from "react";
import type { Series } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { useSessionStorage } from "../ui/useSessionStorage";

export interface Cell {
  readonly series: Series;
  readonly player: string;
  readonly period: string;
}

/** What was typed into a cell. `value` is missing while the text is invalid or ambiguous. */
export interface Entry extends Cell {
  readonly text: string;
  readonly value?: string;
  /** The cell's value in the saved version. */
  readonly saved: string;
}

export interface Draft {
  readonly entries: readonly Entry[];
  readonly entryAt: (cell: Cell) => Entry | undefined;
  readonly enter: (entries: readonly Entry[]) => void;
  readonly discard: () => void;
}

// A newline is a safe separator, because names hold no control characters.
const keyOf = ({ series, player, period }: Cell): string => [series, player, period].join("\n");

type DraftsByVersion = Partial<Record<number, Record<string, Entry>>>;

function useDrafts(): [DraftsByVersion, (drafts: DraftsByVersion) => void] {
  return useSessionStorage<DraftsByVersion>(`drafts of ${useScenario().scenario.id}`, {});
}

/** The numbers of this scenario's versions that have unsaved changes. */
export function useDraftedVersions(): number[] {
  const [drafts] = useDrafts();
  return Object.keys(drafts)
    .map(Number)
    .filter((number) => drafts[number]);
}

/** The unsaved changes to the open version. */
export function useDraft(): Draft {
  const { number } = useScenario().version;
  const [drafts, setDrafts] = useDrafts();
  const byCell = drafts[number];
  const entries = useMemo(() => Object.values(byCell ?? {}), [byCell]);
  return {
    entries,
    entryAt: (cell) => byCell?.[keyOf(cell)],
    enter(entered) {
      const all = [...entries, ...entered].map((entry) => [keyOf(entry), entry] as const);
      const changed = [...new Map(all)].filter(([, { value, saved }]) => value !== saved);
      setDrafts({
        ...drafts,
        [number]: changed.length > 0 ? Object.fromEntries(changed) : undefined,
      });
    },
    discard: () => setDrafts({ ...drafts, [number]: undefined }),
  };
}
