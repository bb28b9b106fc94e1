import type { Analysis, Prisma, PrismaClient } from "../../db/database.js";
import { isOutage } from "../../db/errors.js";
import { Refusal } from "../../errors/refusal.js";
import type { GameCache } from "../../scenarios/gameCache.js";
import { ANALYSIS_KINDS } from "../analysisKinds.js";
import { StoredResults } from "../storedResults.js";
import { sharedProgress, type ThreadPool } from "../threadPool.js";
import { withTimeLimit } from "../withTimeLimit.js";
import { HEARTBEAT_MS, UNFINISHED } from "./queue.js";

export interface JobTools {
  readonly db: PrismaClient;
  readonly games: GameCache;
  readonly threads: ThreadPool;
  readonly timeLimitMs: number;
  /** Aborts when the worker shuts down. */
  readonly stopping: AbortSignal;
}

const MAX_ATTEMPTS = 3;
const TIME_ADVICE = "Try fewer players, or ask for a higher COSTSHARE_JOB_TIME_LIMIT_MS.";

/** One attempt at an analysis. Throws if another attempt should follow. */
export async function runAnalysis(tools: JobTools, id: number): Promise<void> {
  const { db, stopping } = tools;
  const [analysis] = await db.analysis.updateManyAndReturn({
    where: { id, status: { in: UNFINISHED } },
    data: { status: "RUNNING", progress: 0, attempts: { increment: 1 } },
  });
  if (!analysis) return;

  // Records the outcome, unless the analysis was cancelled or another worker has taken it over.
  const settle = async (data: Prisma.AnalysisUpdateManyMutationInput): Promise<void> => {
    await db.analysis.updateMany({
      where: { id, status: "RUNNING", attempts: analysis.attempts },
      data,
    });
  };
  if (analysis.attempts > MAX_ATTEMPTS) {
    return settle({
      status: "FAILED",
      error: `Its worker died ${MAX_ATTEMPTS} times, perhaps for lack of memory.`,
    });
  }

  try {
    await computeAndStore(tools, analysis);
    await settle({
      status: "SUCCEEDED",
      progress: 1,
      algorithmVersion: ANALYSIS_KINDS[analysis.kind].version,
    });
  } catch (error) {
    // A shutdown does not count as an attempt. `reviveLostJobs` queues the analysis again.
    if (stopping.aborted) {
      return settle({ status: "QUEUED", progress: 0, attempts: { decrement: 1 } });
    }
    if (error instanceof Refusal) return settle({ status: "FAILED", error: error.message });
    const reason = isOutage(error)
      ? "the database could not be reached"
      : "an internal error, which the worker has logged";
    const isLast = analysis.attempts === MAX_ATTEMPTS;
    await settle(
      isLast
        ? {
            status: "FAILED",
            error: `It failed ${MAX_ATTEMPTS} times; the last cause was ${reason}.`,
          }
        : { status: "QUEUED" },
    );
    throw error;
  }
}

async function computeAndStore(
  tools: JobTools,
  { id, versionId, kind, attempts }: Analysis,
): Promise<void> {
  const { db, games, threads } = tools;
  const progress = sharedProgress();
  const unwanted = new AbortController();
  const beat = async (): Promise<void> => {
    const updated = await db.$executeRaw`
      UPDATE analyses SET progress = ${progress[0]}, heartbeat_at = now()
      WHERE id = ${id} AND status = 'RUNNING' AND attempts = ${attempts}`;
    if (updated === 0) unwanted.abort(Refusal.of("NOT_FOUND", "The analysis is no longer wanted."));
  };
  // A failed heartbeat is ignored, because the database may be back before the result is due.
  const heartbeat = setInterval(() => void beat().catch(() => undefined), HEARTBEAT_MS);
  try {
    const { situation } = await games.load(
      await db.scenarioVersion.findUniqueOrThrow({ where: { id: versionId } }),
    );
    const output = await withTimeLimit(
      tools.timeLimitMs,
      () => TIME_ADVICE,
      tools.stopping,
      (signal) =>
        threads.run(
          "analysis",
          { situation, kind },
          { signal: AbortSignal.any([signal, unwanted.signal]), progress },
        ),
    );
    await new StoredResults(db).save(versionId, kind, output);
  } finally {
    clearInterval(heartbeat);
  }
}
