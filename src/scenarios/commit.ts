import type { Scenario, ScenarioVersion } from "../db/database.js";
import { Problems } from "../errors/problems.js";
import { Refusal } from "../errors/refusal.js";
import { readProse, requireProse } from "../helpers/names.js";
import type { ParsedSituation, SituationInput } from "../situation/parseSituation.js";
import { relabelled, sideEffects } from "./changeWarnings.js";
import { type Change, type Request, requestOf } from "./checkChange.js";
import type { EditedSituation } from "./edits.js";
import {
  appendVersion,
  baseVersionOf,
  numberedVersionOf,
  openHistory,
  refuseIfArchived,
  type Saved,
  withWarnings,
} from "./history.js";
import { guessMatch } from "./match.js";
import { Conflicts, type Resolution } from "./merge/conflicts.js";
import { mergeSnapshots, type Proposal } from "./merge/mergeSnapshots.js";
import { nextSnapshot, type Snapshot } from "./snapshot.js";
import type { Workspace } from "./workspace.js";

export interface Commit extends Resolution {
  readonly baseVersion: number;
  readonly message?: string | null;
  readonly merge: boolean;
  readonly situation?: Pick<SituationInput, "periods"> | null;
}

export interface Restore {
  readonly version: number;
  readonly baseVersion: number;
  readonly message?: string | null;
}

/** Gives the whole new situation, which it may derive from the base version. */
export type ReadContent = (base: ScenarioVersion) => Promise<ParsedSituation | EditedSituation>;

interface Draft extends Change, Proposal {
  readonly request: Request;
  readonly baseSnapshot: Snapshot;
}

const BASE_FIELD = ["input", "baseVersion"];

/**
 * With `merge`, it merges with the latest version outside the lock, and again if another commit lands
 * first. Each retry means that a rival commit was saved, so concurrent commits all finish.
 */
export async function commitVersion(
  workspace: Workspace,
  id: number,
  input: Commit,
  readContent: ReadContent,
): Promise<Saved> {
  const draft = await readDraft(workspace, await openHistory(workspace, id), input, readContent);
  let change = draft;
  for (;;) {
    try {
      const outcome = await appendVersion(workspace, id, change);
      return withWarnings(outcome, change.warnings, change.message);
    } catch (error) {
      if (!callsForMerge(input, error)) throw error;
    }
    const scenario = await openHistory(workspace, id);
    change = await mergeWithLatest(workspace, scenario, draft, new Conflicts(input));
  }
}

/** What `commitVersion` would make of the latest version. Any member may ask. */
export async function previewCommit(
  workspace: Workspace,
  scenario: Scenario,
  input: Commit,
  readContent: ReadContent,
  conflicts: Conflicts,
): Promise<Proposal> {
  const preview = async (change: Draft): Promise<Proposal> => {
    const existing = await workspace.checkChange(scenario, change);
    if (!existing) return change;
    const outcome = { scenario, version: existing.version, saved: false };
    const { warnings = [] } = withWarnings(outcome, change.warnings, change.message);
    return { snapshot: await workspace.snapshot(await workspace.latest(scenario)), warnings };
  };
  refuseIfArchived(scenario);
  const draft = await readDraft(workspace, scenario, input, readContent);
  try {
    return await preview(draft);
  } catch (error) {
    if (!callsForMerge(input, error)) throw error;
  }
  return preview(await mergeWithLatest(workspace, scenario, draft, conflicts));
}

export async function restoreVersion(
  workspace: Workspace,
  id: number,
  input: Restore,
): Promise<Saved> {
  const restored = await numberedVersionOf(workspace, id, input.version);
  const message = requireProse(
    input.message ?? `Restore version ${restored.number}`,
    "The message",
    ["message"],
  );
  const snapshot = await workspace.snapshot(restored);
  const saved = await appendVersion(workspace, id, {
    kind: "VERSION_RESTORED",
    snapshot,
    message,
    base: input.baseVersion,
    baseField: ["baseVersion"],
    request: requestOf(input.baseVersion, snapshot),
  });
  return withWarnings(saved, [], input.message);
}

async function readDraft(
  workspace: Workspace,
  scenario: Scenario,
  input: Commit,
  readContent: ReadContent,
): Promise<Draft> {
  const version = await baseVersionOf(workspace, scenario, input.baseVersion, BASE_FIELD);
  const problems = new Problems();
  const message = readProse(input.message ?? "", "The message", ["input", "message"], problems);
  const content = await problems.finishWith(() => readContent(version), ["input"]);
  const base = await workspace.snapshot(version);

  const { situation } = content;
  const match = "match" in content ? content.match : guessMatch(base.situation, situation);
  const warnings = [...content.warnings];
  // Edits come with their own warnings, which a what-if shows too.
  if (!("match" in content)) {
    warnings.push(...sideEffects(situation, { situation: base.situation, ...match }));
    if (!input.situation?.periods) warnings.push(...relabelled(situation, base.situation));
  }
  const snapshot = nextSnapshot(base, situation, match);
  return {
    kind: "VERSION_COMMITTED",
    snapshot,
    message,
    warnings,
    base: version.number,
    baseField: BASE_FIELD,
    baseSnapshot: base,
    request: requestOf(version.number, snapshot, input),
  };
}

function callsForMerge({ merge }: Commit, error: unknown): boolean {
  return merge && error instanceof Refusal && error.code === "VERSION_CONFLICT";
}

/** The draft as a change to the latest version. */
async function mergeWithLatest(
  workspace: Workspace,
  scenario: Scenario,
  draft: Draft,
  conflicts: Conflicts,
): Promise<Draft> {
  const latest = await workspace.snapshot(await workspace.latest(scenario));
  const sides = { BASE: draft.baseSnapshot, TARGET: latest, SOURCE: draft.snapshot };
  const { snapshot, warnings } = mergeSnapshots(sides, [], conflicts);
  return {
    ...draft,
    snapshot,
    warnings: [...new Set([...draft.warnings, ...warnings])],
    base: scenario.latestNumber,
    baseSnapshot: latest,
    request: { ...draft.request, hadConflicts: conflicts.listed.length > 0 },
  };
}
