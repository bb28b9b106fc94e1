import type { ReadContent } from "../../scenarios/commit.js";
import { requireOneOf } from "../common/oneOf.js";
import type { Context } from "../context.js";
import { chargeForVersions, readContent, readEdits } from "../game/gameSources.js";
import type { ScenarioCommitInput } from "./inputs.js";

/** Reads whichever of `situation`, `edits` and `file` a commit has. */
export function readCommit(context: Context, input: ScenarioCommitInput): ReadContent {
  return async (base) => {
    requireOneOf(input, ["situation", "edits", "file"]);
    if (input.merge) await chargeForVersions(context, base, base);
    if (input.edits) {
      return readEdits(context, await context.workspace.situation(base), input.edits);
    }
    // A whole situation is searched for renames of the base's players and periods.
    if (!input.merge) await chargeForVersions(context, base);
    return readContent(context, input);
  };
}
