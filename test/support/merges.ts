import { applyEdits } from "../../src/scenarios/edits.js";
import { guessMatch } from "../../src/scenarios/match.js";
import { Conflicts, MergeRefusal } from "../../src/scenarios/merge/conflicts.js";
import { mergeSnapshots } from "../../src/scenarios/merge/mergeSnapshots.js";
import { nextSnapshot } from "../../src/scenarios/snapshot.js";

/** The merged snapshot with its warnings, or else what is `open`. `listed` has the conflicts in full. */
export function tryMerge(BASE, TARGET, SOURCE, resolution = {}, joins = []) {
  const conflicts = new Conflicts(resolution);
  try {
    return {
      ...mergeSnapshots({ BASE, TARGET, SOURCE }, joins, conflicts),
      listed: conflicts.listed,
    };
  } catch (error) {
    if (!(error instanceof MergeRefusal)) throw error;
    const open = error.conflicts.map((one) => ({ ...one, key: undefined, settledBy: undefined }));
    return { open, listed: conflicts.listed };
  }
}

/** The snapshot after a commit of a whole situation. */
export const afterWhole = (previous, situation) =>
  nextSnapshot(previous, situation, guessMatch(previous.situation, situation));

/** The snapshot after one commit for each of `steps`. */
export const afterEdits = (snapshot, ...steps) =>
  steps.reduce((previous, edits) => {
    const { situation, match } = applyEdits(previous.situation, edits);
    return nextSnapshot(previous, situation, match);
  }, snapshot);
