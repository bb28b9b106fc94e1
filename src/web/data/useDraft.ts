import { useMemo } from "react";
import { useScenario } from "../scenarioPage/context";
import { useSessionStorage } from "../ui/useSessionStorage";
import { type Draft, type Entry, unchanged } from "./draft";
import { countChanges } from "./edits";

const MAX_UNDO_STEPS = 100;

interface DraftEditor {
  readonly draft: Draft;
  /** The version as it is saved. */
  readonly saved: Draft;
  readonly change: (next: Draft) => void;
  /** Undefined if there is nothing to undo, or to redo. */
  readonly undo?: () => void;
  readonly redo?: () => void;
  /** Drops the draft and its steps, once it has been saved. */
  readonly forget: () => void;
}

// Release 1.0 stored only the entries, by cell.
type DraftsByVersion = Partial<Record<number, Draft | Record<string, Entry>>>;

/** By version id. They stay in memory, as the browser's storage has room for little more than one draft. */
const steps = new Map<string, Readonly<Record<"past" | "future", readonly Draft[]>>>();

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

/** The open version, with its unsaved changes. */
export function useDraft(): DraftEditor {
  const { version, game } = useScenario();
  const [drafts, setDrafts] = useDrafts();
  const stored = drafts[version.number];
  const saved = useMemo(() => unchanged(game), [game]);
  const draft = useMemo(
    () =>
      stored && "lines" in stored
        ? (stored as Draft)
        : { ...saved, entries: Object.values(stored ?? {}) },
    [stored, saved],
  );
  const { past, future } = steps.get(version.id) ?? { past: [], future: [] };

  function go(to: Draft, before: readonly Draft[], after: readonly Draft[]): void {
    steps.set(version.id, { past: before.slice(-MAX_UNDO_STEPS), future: after });
    setDrafts({ ...drafts, [version.number]: countChanges(to, saved) > 0 ? to : undefined });
  }
  return {
    draft,
    saved,
    change: (next) => go(next, [...past, draft], []),
    undo:
      past.length > 0
        ? () => go(past[past.length - 1], past.slice(0, -1), [draft, ...future])
        : undefined,
    redo: future.length > 0 ? () => go(future[0], [...past, draft], future.slice(1)) : undefined,
    forget: () => go(saved, [], []),
  };
}
