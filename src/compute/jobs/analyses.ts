import type { Analysis, AnalysisKind } from "../../db/database.js";
import { Refusal } from "../../game/input/problems.js";
import { refuseMissing, type Workspace } from "../../scenarios/workspace.js";
import type { StoredResults } from "../storedResults.js";
import { enqueue, UNFINISHED } from "./queue.js";

export interface AnalysisRequest {
  readonly versionId: number;
  readonly kind: AnalysisKind;
  /** How many analyses one user may have queued or running. */
  readonly maxUnfinished: number;
}

/** Returns the one that is already queued, running or done, if there is one. Any member may. */
export async function startAnalysis(
  workspace: Workspace,
  results: StoredResults,
  { versionId, kind, maxUnfinished }: AnalysisRequest,
): Promise<Analysis> {
  await workspace.requireVersion(versionId, ["versionId"]);
  const starterId = workspace.caller.id;
  const isDone = (await results.find(versionId, kind)) !== undefined;

  return workspace.db.$transaction(async (tx) => {
    // The first lock keeps a user's count true; the second keeps two starts from both being first.
    await tx.$executeRaw`SELECT FROM users WHERE id = ${starterId} FOR NO KEY UPDATE`;
    const found =
      await tx.$executeRaw`SELECT FROM scenario_versions WHERE id = ${versionId} FOR NO KEY UPDATE`;
    if (found === 0) refuseMissing("version", ["versionId"]);

    // One that succeeded with an older algorithm has no result any more, and does not count.
    const latest = await tx.analysis.findFirst({
      where: { versionId, kind },
      orderBy: { id: "desc" },
    });
    if (
      latest &&
      (UNFINISHED.includes(latest.status) || (latest.status === "SUCCEEDED" && isDone))
    ) {
      return latest;
    }
    if (isDone) {
      return tx.analysis.create({
        data: { versionId, kind, starterId, status: "SUCCEEDED", progress: 1 },
      });
    }

    if (
      (await tx.analysis.count({ where: { starterId, status: { in: UNFINISHED } } })) >=
      maxUnfinished
    ) {
      const message = `You have ${maxUnfinished} analyses unfinished, which is the limit. Wait for one, or cancel it.`;
      throw Refusal.of("LIMIT_EXCEEDED", message);
    }
    const analysis = await tx.analysis.create({ data: { versionId, kind, starterId } });
    await enqueue(tx, analysis.id);
    return analysis;
  });
}

/** Its starter or an editor may. A worker that is on it notices at its next heartbeat. */
export async function cancelAnalysis(workspace: Workspace, id: number): Promise<Analysis> {
  const find = async (): Promise<Analysis> =>
    (await workspace.analysis(id)) ?? refuseMissing("analysis", ["id"]);
  const { versionId, starterId } = await find();
  const { scenarioId } = await workspace.requireVersion(versionId, ["id"]);
  await workspace.requireScenario(
    scenarioId,
    starterId === workspace.caller.id ? "VIEWER" : "EDITOR",
  );
  await workspace.db.analysis.updateMany({
    where: { id, status: { in: UNFINISHED } },
    data: { status: "CANCELLED" },
  });
  return find();
}
