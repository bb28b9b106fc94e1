import type { Scenario, ScenarioVersion } from "../db/database.js";
import { Problems } from "../errors/problems.js";
import { Refusal } from "../errors/refusal.js";
import { readProse, requireProse } from "../helpers/names.js";
import type { ParsedSituation, SituationInput } from "../situation/parseSituation.js";
import type { Situation } from "../situation/situation.js";
import { relabelled, sideEffects } from "./changeWarnings.js";
import { contentHashes, sha256 } from "./contentHash.js";
import type { EditedSituation } from "./edits.js";
import {
  appendVersion,
  baseVersionOf,
  type Change,
  numberedVersionOf,
  openHistory,
  type Saved,
  versionConflict,
  withWarnings,
} from "./history.js";
import { completeMatch } from "./match.js";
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

interface Draft extends Proposal {
  readonly base: Snapshot;
  readonly message: string;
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
  const plain = requestHash(input.baseVersion, draft.snapshot.situation);
  // Where there were conflicts, settling them another way is another change.
  const settled = sha256([plain, JSON.stringify([input.prefer, input.choices ?? []])]);
  let { warnings } = draft;
  let change: Change = {
    kind: "VERSION_COMMITTED",
    snapshot: draft.snapshot,
    message: draft.message,
    base: input.baseVersion,
    baseField: BASE_FIELD,
    requestHashes: [plain, settled],
  };
  for (;;) {
    try {
      return withWarnings(await appendVersion(workspace, id, change), warnings, draft.message);
    } catch (error) {
      if (!(input.merge && error instanceof Refusal && error.code === "VERSION_CONFLICT")) {
        throw error;
      }
    }
    const latest = await workspace.latest(await openHistory(workspace, id));
    const conflicts = new Conflicts(input);
    const merged = mergeDraft(draft, await workspace.snapshot(latest), conflicts);
    const requestHashes = conflicts.listed.length > 0 ? [settled, plain] : [plain, settled];
    change = { ...change, snapshot: merged.snapshot, base: latest.number, requestHashes };
    warnings = merged.warnings;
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
  const draft = await readDraft(workspace, scenario, input, readContent);
  if (input.baseVersion === scenario.latestNumber) return draft;
  if (!input.merge) throw versionConflict(scenario, input.baseVersion, BASE_FIELD);
  return mergeDraft(draft, await workspace.snapshot(await workspace.latest(scenario)), conflicts);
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
    requestHashes: [requestHash(input.baseVersion, snapshot.situation)],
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
  const match = "match" in content ? content.match : completeMatch(base.situation, situation);
  const warnings = [...content.warnings];
  // Edits come with their own warnings, which a what-if shows too.
  if (!("match" in content)) {
    warnings.push(...sideEffects(situation, { situation: base.situation, ...match }));
    if (!input.situation?.periods) warnings.push(...relabelled(situation, base.situation));
  }
  return { base, message, snapshot: nextSnapshot(base, situation, match), warnings };
}

function mergeDraft(draft: Draft, latest: Snapshot, conflicts: Conflicts): Proposal {
  const merged = mergeSnapshots(
    { BASE: draft.base, TARGET: latest, SOURCE: draft.snapshot },
    conflicts,
  );
  return { ...merged, warnings: [...new Set([...draft.warnings, ...merged.warnings])] };
}

function requestHash(base: number, situation: Situation): string {
  return sha256([`${base} ${contentHashes(situation).whole}`]);
}
