import { Refusal } from "../../errors/refusal.js";
import { requireProse } from "../../helpers/names.js";
import type { Situation } from "../../situation/situation.js";
import { appendVersion, baseVersionOf, openHistory, type Saved } from "../history.js";
import { refuseMissing, type Workspace } from "../workspace.js";
import { Ancestry, type VersionKey } from "./ancestry.js";
import { MergeRefusal, type MergeSide } from "./conflicts.js";
import { mergeSituations } from "./mergeSituations.js";

export interface MergeRequest {
  readonly sourceVersionId: number;
  readonly baseVersion: number;
  readonly prefer?: MergeSide | null;
  readonly message?: string | null;
}

/** Brings what is new in a fork's version to its origin, or the reverse. */
export async function mergeScenarios(
  workspace: Workspace,
  id: number,
  request: MergeRequest,
): Promise<Saved> {
  const scenario = await openHistory(workspace, id);
  const source = await workspace.requireVersion(request.sourceVersionId, ["fromVersionId"]);
  const target = await baseVersionOf(workspace, scenario, request.baseVersion, ["baseVersion"]);
  const related = await workspace.linksBetween(id, source.scenarioId);
  if (!related) {
    const message =
      "That version belongs neither to a fork of this scenario nor to its origin. Merge only between those.";
    throw Refusal.of("INVALID_INPUT", message, ["fromVersionId"]);
  }
  const ancestry = new Ancestry(related.links);
  const usualMessage = `Merge version ${source.number} of ${related.forkId === id ? "the origin" : "a fork"}`;
  const message = requireProse(request.message ?? usualMessage, "The message", ["message"]);

  const latest = await workspace.latest(scenario);
  if (ancestry.includes(latest, source)) return { scenario, version: latest };

  const sides = {
    base: await mergeBase(workspace, ancestry, target, source),
    target: await workspace.situation(target),
    source: await workspace.situation(source),
  };
  return appendVersion(workspace, id, {
    situation: mergeSituations(sides, request.prefer),
    message,
    base: target.number,
    baseField: ["baseVersion"],
    mergedVersionId: source.id,
  });
}

/** What both versions started from. After crossed merges, that is the merge of their two ancestors. */
async function mergeBase(
  workspace: Workspace,
  ancestry: Ancestry,
  one: VersionKey,
  other: VersionKey,
): Promise<Situation> {
  const load = async ({ scenarioId, number }: VersionKey): Promise<Situation> =>
    workspace.situation(
      (await workspace.versionAt(scenarioId, number)) ?? refuseMissing("version", []),
    );

  const [first, second] = ancestry.commonAncestors(one, other);
  if (!second) return load(first);
  const base = await mergeBase(workspace, ancestry, first, second);
  try {
    return mergeSituations({ base, target: await load(first), source: await load(second) });
  } catch (error) {
    // The ancestors conflict. Use their own base, so that a differing resolution shows as a conflict.
    if (error instanceof MergeRefusal) return base;
    throw error;
  }
}
