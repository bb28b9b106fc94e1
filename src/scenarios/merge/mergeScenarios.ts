import type { Scenario, ScenarioVersion } from "../../db/database.js";
import { Refusal } from "../../errors/refusal.js";
import { requireProse } from "../../helpers/names.js";
import { contentHashes } from "../contentHash.js";
import {
  appendVersion,
  baseVersionOf,
  openHistory,
  refuseIfArchived,
  refusingDeleted,
  type Saved,
  withWarnings,
} from "../history.js";
import { joinsBetween, type Snapshot } from "../snapshot.js";
import { refuseMissing, type Workspace } from "../workspace.js";
import { Ancestry, type VersionKey } from "./ancestry.js";
import { Conflicts, type Resolution } from "./conflicts.js";
import { type Merged, mergeSnapshots, type Proposal } from "./mergeSnapshots.js";

export interface MergeRequest extends Resolution {
  readonly sourceVersionId: number;
  readonly baseVersion: number;
  readonly message?: string | null;
}

interface Source {
  readonly version: ScenarioVersion;
  readonly ancestry: Ancestry;
  readonly isOrigin: boolean;
}

const SOURCE_FIELD = ["fromVersionId"];

/** Brings what is new in a fork's version to its origin, or the reverse. */
export async function mergeScenarios(
  workspace: Workspace,
  id: number,
  request: MergeRequest,
): Promise<Saved> {
  const scenario = await openHistory(workspace, id);
  const source = await findSource(workspace, scenario, request.sourceVersionId);
  const target = await baseVersionOf(workspace, scenario, request.baseVersion, ["baseVersion"]);
  const usualMessage = `Merge version ${source.version.number} of ${source.isOrigin ? "the origin" : "a fork"}`;
  const message = requireProse(request.message ?? usualMessage, "The message", ["message"]);

  const latest = await workspace.latest(scenario);
  if (source.ancestry.includes(latest, source.version)) {
    return withWarnings({ scenario, version: latest, saved: false }, [], request.message);
  }
  const { snapshot, warnings, joins } = await mergeInto(
    workspace,
    target,
    source,
    new Conflicts(request),
  );
  // A result that equals the latest version is not saved, so that version's identities stay.
  const { identities } =
    contentHashes(snapshot.situation).whole === latest.contentHash
      ? await workspace.snapshot(latest)
      : snapshot;
  const saved = appendVersion(workspace, id, {
    kind: "VERSION_MERGED",
    snapshot,
    message,
    base: target.number,
    baseField: ["baseVersion"],
    merged: {
      sourceId: source.version.id,
      joins: [...joins, ...joinsBetween(identities, snapshot.identities)],
    },
  });
  return withWarnings(await refusingDeleted(saved, SOURCE_FIELD), warnings, request.message);
}

/** What `mergeScenarios` would make of the latest version. Any member may ask. */
export async function previewMerge(
  workspace: Workspace,
  scenario: Scenario,
  sourceVersionId: number,
  conflicts: Conflicts,
): Promise<Proposal> {
  refuseIfArchived(scenario);
  const source = await findSource(workspace, scenario, sourceVersionId);
  return mergeInto(workspace, await workspace.latest(scenario), source, conflicts);
}

async function findSource(
  workspace: Workspace,
  { id }: Scenario,
  versionId: number,
): Promise<Source> {
  const version = await workspace.requireVersion(versionId, SOURCE_FIELD);
  const related = await workspace.linksBetween(id, version.scenarioId);
  if (related) {
    return { version, ancestry: new Ancestry(related.links), isOrigin: related.forkId === id };
  }
  // The link is also gone if the source has just been deleted.
  await workspace.requireVersion(versionId, SOURCE_FIELD);
  const message =
    "That version belongs neither to a fork of this scenario nor to its origin. Merge only between those.";
  throw Refusal.of("INVALID_INPUT", message, SOURCE_FIELD);
}

async function mergeInto(
  workspace: Workspace,
  target: ScenarioVersion,
  { version, ancestry }: Source,
  conflicts: Conflicts,
): Promise<Merged> {
  const sides = {
    BASE: await mergeBase(workspace, ancestry, target, version),
    TARGET: await workspace.snapshot(target),
    SOURCE: await workspace.snapshot(version),
  };
  return mergeSnapshots(sides, ancestry.joins, conflicts);
}

/** What both versions started from. After crossed merges, that is the merge of their two ancestors. */
async function mergeBase(
  workspace: Workspace,
  ancestry: Ancestry,
  one: VersionKey,
  other: VersionKey,
): Promise<Snapshot> {
  const load = async ({ scenarioId, number }: VersionKey): Promise<Snapshot> =>
    workspace.snapshot(
      (await workspace.versionAt(scenarioId, number)) ?? refuseMissing("version", []),
    );

  const [first, second] = ancestry.commonAncestors(one, other);
  if (!second) return load(first);
  const sides = {
    BASE: await mergeBase(workspace, ancestry, first, second),
    TARGET: await load(first),
    SOURCE: await load(second),
  };
  try {
    return mergeSnapshots(sides, ancestry.joins, new Conflicts()).snapshot;
  } catch (error) {
    // The ancestors conflict, or leave a firm short. Use their own base, so that a differing resolution shows as a conflict.
    if (error instanceof Refusal) return sides.BASE;
    throw error;
  }
}
