import type { Analysis } from "../../db/database.js";
import { Refusal } from "../../errors/refusal.js";
import { refuseMissing, type Workspace } from "../../scenarios/workspace.js";
import { ANALYSIS_KINDS } from "../analysisKinds.js";
import type { StoredResults } from "../storedResults.js";
import { enqueue, UNFINISHED } from "./queue.js";

const RETIRED = "Its result came from an earlier release, and is no longer used. Start it again.";

/** The analyses of the versions in one caller's workspace. */
export class Analyses {
  /** `maxUnfinished` is how many the caller may have queued or running. */
  constructor(
    private readonly workspace: Workspace,
    private readonly results: StoredResults,
    private readonly maxUnfinished: number,
  ) {}

  async find(id: number): Promise<Analysis | null> {
    const analysis = await this.workspace.analysis(id);
    return analysis && retireIfOutdated(analysis);
  }

  async latest(versionId: number, kind: string): Promise<Analysis | undefined> {
    const analysis = (await this.workspace.analysesOf(versionId)).find((one) => one.kind === kind);
    return analysis && retireIfOutdated(analysis);
  }

  /** Open to every role. Returns the analysis that is already queued, running or done, if any. */
  async start(versionId: number, kind: string): Promise<Analysis> {
    const { workspace, maxUnfinished } = this;
    const { scenarioId } = await workspace.requireVersion(versionId, ["versionId"]);
    const starterId = workspace.caller.id;
    const fields = { versionId, kind, starterId, algorithmVersion: ANALYSIS_KINDS[kind].version };
    const isDone = (await this.results.find(versionId, kind)) !== undefined;

    // The scenario's lock keeps two starts from both being first.
    return workspace.change(scenarioId, "VIEWER", async (tx) => {
      // This one keeps the user's count true.
      await tx.$executeRaw`SELECT FROM users WHERE id = ${starterId} FOR NO KEY UPDATE`;
      const latest = await tx.analysis.findFirst({
        where: { versionId, kind },
        orderBy: { id: "desc" },
      });
      if (latest && [...UNFINISHED, "SUCCEEDED"].includes(retireIfOutdated(latest).status)) {
        return latest;
      }
      if (isDone) {
        return tx.analysis.create({ data: { ...fields, status: "SUCCEEDED", progress: 1 } });
      }

      const unfinished = await tx.analysis.count({
        where: { starterId, status: { in: UNFINISHED } },
      });
      if (unfinished >= maxUnfinished) {
        const message = `You have ${maxUnfinished} analyses unfinished, which is the limit. Wait for one, or cancel it.`;
        throw Refusal.of("LIMIT_EXCEEDED", message);
      }
      const analysis = await tx.analysis.create({ data: fields });
      await enqueue(tx, analysis.id);
      return analysis;
    });
  }

  /** Open to its starter and to editors. A worker that is on it notices at its next heartbeat. */
  async cancel(id: number): Promise<Analysis> {
    const { workspace } = this;
    const load = async (): Promise<Analysis> =>
      (await this.find(id)) ?? refuseMissing("analysis", ["id"]);
    const { versionId, starterId } = await load();
    const { scenarioId } = await workspace.requireVersion(versionId, ["id"]);
    const role = starterId === workspace.caller.id ? "VIEWER" : "EDITOR";
    await workspace.change(scenarioId, role, (tx) =>
      tx.analysis.updateMany({
        where: { id, status: { in: UNFINISHED } },
        data: { status: "CANCELLED" },
      }),
    );
    return load();
  }
}

/** A success whose result no field uses any more counts as a failure, so that clients start anew. */
function retireIfOutdated(analysis: Analysis): Analysis {
  const { status, kind, algorithmVersion } = analysis;
  const isOutdated = status === "SUCCEEDED" && algorithmVersion !== ANALYSIS_KINDS[kind].version;
  return isOutdated ? { ...analysis, status: "FAILED", error: RETIRED } : analysis;
}
