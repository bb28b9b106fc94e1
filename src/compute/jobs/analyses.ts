import { setTimeout as sleep } from "node:timers/promises";
import type { Analysis } from "../../db/database.js";
import { throughOutages } from "../../db/errors.js";
import { Refusal } from "../../errors/refusal.js";
import { refuseMissing, type Workspace } from "../../scenarios/workspace.js";
import { ANALYSIS_KINDS, requireReach } from "../analysisKinds.js";
import type { StoredResults } from "../storedResults.js";
import { HEARTBEAT_MS, UNFINISHED } from "./queue.js";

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

  /** The analysis now, and whenever its status or progress changes, until it has ended. */
  async *follow(id: number, ended: AbortSignal): AsyncGenerator<Analysis> {
    for (
      let last: Analysis | undefined;
      ;
      await sleep(HEARTBEAT_MS, undefined, { signal: ended })
    ) {
      const analysis = await throughOutages(() => this.require(id), ended);
      if (analysis.status !== last?.status || analysis.progress !== last.progress) yield analysis;
      if (!UNFINISHED.includes(analysis.status)) return;
      last = analysis;
    }
  }

  /** Every role may start an analysis. If one is already queued, running or done, returns that. */
  async start(versionId: number, kind: string): Promise<Analysis> {
    const { workspace, maxUnfinished } = this;
    const version = await workspace.requireVersion(versionId, ["versionId"]);
    requireReach(await workspace.game(version), kind);
    const starterId = workspace.caller.id;
    const fields = { versionId, kind, starterId, algorithmVersion: ANALYSIS_KINDS[kind].version };
    const isDone = (await this.results.find(versionId, kind)) !== undefined;

    // Locking the scenario keeps two concurrent starts from each creating an analysis.
    return workspace.change(version.scenarioId, "VIEWER", async (tx) => {
      // Locking the user keeps concurrent starts from passing `maxUnfinished` together.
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
      return tx.analysis.create({ data: fields });
    });
  }

  /** Its starter or an editor may cancel an analysis. The worker stops at its next heartbeat. */
  async cancel(id: number): Promise<Analysis> {
    const { workspace } = this;
    const { versionId, starterId } = await this.require(id);
    const { scenarioId } = await workspace.requireVersion(versionId, ["id"]);
    const role = starterId === workspace.caller.id ? "VIEWER" : "EDITOR";
    await workspace.change(scenarioId, role, (tx) =>
      tx.analysis.updateMany({
        where: { id, status: { in: UNFINISHED } },
        data: { status: "CANCELLED" },
      }),
    );
    return this.require(id);
  }

  private async require(id: number): Promise<Analysis> {
    return (await this.find(id)) ?? refuseMissing("analysis", ["id"]);
  }
}

/** Reports a success of an older algorithm version as FAILED, so that clients start it again. */
function retireIfOutdated(analysis: Analysis): Analysis {
  const { status, kind, algorithmVersion } = analysis;
  const isOutdated = status === "SUCCEEDED" && algorithmVersion !== ANALYSIS_KINDS[kind].version;
  return isOutdated ? { ...analysis, status: "FAILED", error: RETIRED } : analysis;
}
