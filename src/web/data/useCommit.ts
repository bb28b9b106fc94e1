import { useMemo } from "react";
import { useApiMutation } from "../api/hooks";
import { CommitDocument, type EditsInput, type FileInput } from "../generated/operations";
import { type Review, useReview } from "../review/useReview";
import { useScenario } from "../scenarioPage/context";
import { goToSaved } from "../scenarioPage/route";

export interface Commit {
  readonly review: Review;
  /** Whether newer versions exist, so that saving merges with them. */
  readonly isBehind: boolean;
  readonly action: string;
  readonly save: (message: string) => void;
  readonly isPending: boolean;
  readonly error: Error | null;
}

/** Previews and saves a change to the open version. With neither edits nor a file, it waits. */
export function useCommit(
  { edits, file }: Readonly<{ edits?: EditsInput; file?: FileInput }>,
  onSaved?: () => void,
): Commit {
  const { scenario, version, route } = useScenario();
  const baseVersion = version.number;
  const isBehind = baseVersion < scenario.latest.number;
  const change = useMemo(
    () => (edits ?? file) && { baseVersion, edits, file, merge: true },
    [baseVersion, edits, file],
  );
  const review = useReview(scenario, change);
  const { mutate, isPending, error } = useApiMutation(CommitDocument, (saved) => {
    onSaved?.();
    goToSaved(saved, { ...route, tab: "history" });
  });
  return {
    review,
    isBehind,
    action: isBehind ? "Merge and save" : "Save as a new version",
    // It merges only if the user has been told so. Otherwise a newer version refuses the commit, and is then shown.
    save: (message) =>
      mutate({
        id: scenario.id,
        input: { baseVersion, edits, file, message, merge: isBehind, ...review.resolution },
      }),
    isPending,
    error,
  };
}
