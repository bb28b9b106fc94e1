import type { ScenarioVersion } from "../db/database.js";
import { Problems } from "../errors/problems.js";
import { Refusal } from "../errors/refusal.js";
import { readProse, requireProse } from "../helpers/names.js";
import type { ParsedSituation } from "../situation/parseSituation.js";
import {
  appendVersion,
  baseVersionOf,
  type Change,
  numberedVersionOf,
  openHistory,
  type Saved,
} from "./history.js";
import type { MergeSide } from "./merge/conflicts.js";
import { mergeSituations } from "./merge/mergeSituations.js";
import type { Workspace } from "./workspace.js";

export interface Commit {
  readonly baseVersion: number;
  readonly message?: string | null;
  readonly merge: boolean;
  readonly prefer?: MergeSide | null;
}

export interface Restore {
  readonly version: number;
  readonly baseVersion: number;
  readonly message?: string | null;
}

/** `readContent` gives the whole new situation, which it may derive from the base version. */
export async function commitVersion(
  workspace: Workspace,
  id: number,
  input: Commit,
  readContent: (base: ScenarioVersion) => ParsedSituation | Promise<ParsedSituation>,
): Promise<Saved> {
  const baseField = ["input", "baseVersion"];
  const scenario = await openHistory(workspace, id);
  const base = await baseVersionOf(workspace, scenario, input.baseVersion, baseField);
  const problems = new Problems();
  const message = readProse(input.message ?? "", "The message", ["input", "message"], problems);
  const { situation, warnings } = await problems.finishWith(() => readContent(base), ["input"]);

  const change = { situation, message, base: base.number, baseField };
  const saved = input.merge
    ? await appendMerging(workspace, base, change, input.prefer)
    : await appendVersion(workspace, id, change);
  return { ...saved, warnings };
}

export async function restoreVersion(
  workspace: Workspace,
  id: number,
  input: Restore,
): Promise<Saved> {
  const restored = await numberedVersionOf(workspace, id, input.version);
  return appendVersion(workspace, id, {
    message: requireProse(input.message ?? `Restore version ${restored.number}`, "The message", [
      "message",
    ]),
    situation: await workspace.situation(restored),
    base: input.baseVersion,
    baseField: ["baseVersion"],
  });
}

/**
 * Merges the change with the latest version outside the lock, and retries if another commit lands
 * first. Each retry means that a rival commit was saved, so concurrent commits all finish.
 */
async function appendMerging(
  workspace: Workspace,
  base: ScenarioVersion,
  change: Change,
  prefer?: MergeSide | null,
): Promise<Saved> {
  for (let attempt = change; ;) {
    try {
      return await appendVersion(workspace, base.scenarioId, attempt);
    } catch (error) {
      if (!(error instanceof Refusal && error.code === "VERSION_CONFLICT")) throw error;
    }
    const latest = await workspace.latest(await openHistory(workspace, base.scenarioId));
    const sides = {
      base: await workspace.situation(base),
      target: await workspace.situation(latest),
      source: change.situation,
    };
    attempt = { ...change, situation: mergeSituations(sides, prefer), base: latest.number };
  }
}
