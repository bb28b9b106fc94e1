import { setTimeout as sleep } from "node:timers/promises";
import type { Prisma, PrismaClient } from "../../db/database.js";
import { throughOutages } from "../../db/errors.js";
import { Refusal } from "../../errors/refusal.js";
import { readSituations } from "../../scenarios/readSituations.js";
import { ANALYSIS_KINDS } from "../analysisKinds.js";
import { StoredResults } from "../storedResults.js";
import { sharedProgress, type ThreadPool } from "../threadPool.js";
import { withTimeLimit } from "../withTimeLimit.js";
import { type Attempt, HEARTBEAT_MS } from "./queue.js";

export interface JobTools {
  readonly db: PrismaClient;
  readonly threads: ThreadPool;
  readonly timeLimitMs: number;
  /** Aborts when the worker shuts down. */
  readonly stopping: AbortSignal;
}

const MAX_ATTEMPTS = 3;
const TIME_ADVICE = "Try fewer players, or ask for a higher COSTSHARE_JOB_TIME_LIMIT_MS.";

const UNWANTED = Refusal.of("NOT_FOUND", "The analysis is no longer wanted.");

/** Runs one attempt and records its outcome. While the database is away, a result waits for it. */
export async function runAnalysis(tools: JobTools, attempt: Attempt): Promise<void> {
  const { db, stopping } = tools;
  const { id, kind, attempts } = attempt;
  // Changes nothing if the analysis was cancelled, or another worker has taken it over.
  const settle = async (data: Prisma.AnalysisUpdateManyMutationInput): Promise<void> => {
    const where = { id, status: "RUNNING", attempts } as const;
    await throughOutages(() => db.analysis.updateMany({ where, data }), stopping);
  };
  if (attempts > MAX_ATTEMPTS) {
    return settle({
      status: "FAILED",
      error: `Its worker died ${MAX_ATTEMPTS} times, perhaps for lack of memory.`,
    });
  }

  try {
    await computeAndStore(tools, attempt);
    await settle({
      status: "SUCCEEDED",
      progress: 1,
      algorithmVersion: ANALYSIS_KINDS[kind].version,
    });
  } catch (error) {
    // A shutdown does not count as an attempt.
    if (stopping.aborted) return settle({ status: "QUEUED", progress: 0, attempts: attempts - 1 });
    if (error instanceof Refusal) return settle({ status: "FAILED", error: error.message });
    await settle(
      attempts === MAX_ATTEMPTS
        ? {
            status: "FAILED",
            error: `It failed ${MAX_ATTEMPTS} times; the last cause was an internal error, which the worker has logged.`,
          }
        : { status: "QUEUED" },
    );
    throw error;
  }
}

async function computeAndStore(tools: JobTools, attempt: Attempt): Promise<void> {
  const { db, threads } = tools;
  const { versionId, kind } = attempt;
  const progress = sharedProgress();
  const over = new AbortController();
  const stop = (): void => over.abort(UNWANTED);
  tools.stopping.throwIfAborted();
  tools.stopping.addEventListener("abort", stop);
  beatWhileWanted(db, attempt, progress, over.signal).then(stop, stop);
  try {
    const [stored] = await throughOutages(() => readSituations(db, [versionId]), over.signal);
    if (!stored) throw UNWANTED;
    const output = await withTimeLimit(
      tools.timeLimitMs,
      () => TIME_ADVICE,
      over.signal,
      (signal) => threads.run("job", { stored, kind }, { signal, progress }),
    );
    await throughOutages(() => new StoredResults(db).save(versionId, kind, output), over.signal);
  } finally {
    tools.stopping.removeEventListener("abort", stop);
    stop();
  }
}

async function beatWhileWanted(
  db: PrismaClient,
  { id, attempts }: Attempt,
  progress: Float64Array,
  signal: AbortSignal,
): Promise<void> {
  for (let updated = 1; updated > 0;) {
    await sleep(HEARTBEAT_MS, undefined, { signal });
    // A failed heartbeat is ignored, because the database may be back before the result is due.
    updated = await db.$executeRaw`
      UPDATE analyses SET progress = ${progress[0]}, heartbeat_at = now()
      WHERE id = ${id} AND status = 'RUNNING' AND attempts = ${attempts}`.catch(() => 1);
  }
}
