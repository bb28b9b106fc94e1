import type { Queryable } from "../../db/database.js";
import { Refusal } from "../../game/input/problems.js";
import { requireProse } from "../../game/input/text.js";
import type { Situation } from "../../game/situation.js";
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
  const { ancestry, forkId } = await readAncestry(workspace.db, id, source.scenarioId);
  const usualMessage = `Merge version ${source.number} of ${forkId === id ? "the origin" : "a fork"}`;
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

async function readAncestry(
  db: Queryable,
  one: number,
  other: number,
): Promise<{ ancestry: Ancestry; forkId: number }> {
  const pairs = [
    [one, other],
    [other, one],
  ];
  const fork = await db.fork.findFirst({
    where: {
      OR: pairs.map(([scenarioId, origin]) => ({ scenarioId, origin: { scenarioId: origin } })),
    },
    include: { origin: true },
  });
  if (!fork) {
    const message =
      "That version belongs neither to a fork of this scenario nor to its origin. Merge only between those.";
    throw Refusal.of("INVALID_INPUT", message, ["fromVersionId"]);
  }
  const merges = await db.merge.findMany({
    where: {
      OR: pairs.map(([target, source]) => ({
        target: { scenarioId: target },
        source: { scenarioId: source },
      })),
    },
    include: { target: true, source: true },
  });
  const forkLink = { target: { scenarioId: fork.scenarioId, number: 1 }, source: fork.origin };
  return { ancestry: new Ancestry([forkLink, ...merges]), forkId: fork.scenarioId };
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
    // Each side settled those conflicts in its own way. Against the older base, any difference shows again.
    if (error instanceof MergeRefusal) return base;
    throw error;
  }
}
