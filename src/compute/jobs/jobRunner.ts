import { setMaxListeners } from "node:events";
import { Logger as QueueLogger, run } from "graphile-worker";
import type { Logger } from "pino";
import type { Database } from "../../db/database.js";
import type { GameCache } from "../../scenarios/gameCache.js";
import { ThreadPool } from "../threadPool.js";
import { reviveLostJobs, TASK_NAME } from "./queue.js";
import { runAnalysis } from "./runAnalysis.js";

export interface JobSettings {
  readonly concurrency: number;
  readonly timeLimitMs: number;
}

// With graphile-worker's poll every 2 s, a killed worker's job is taken up again within 20 s.
const SILENCE_SECONDS = 15;
const REVIVE_EVERY_MS = 2000;

/**
 * Runs analyses from the queue, on threads of its own so that queries never wait behind them.
 * Returns the function that stops it, which hands running jobs back to the queue.
 */
export async function startJobRunner(
  { db, pool }: Database,
  games: GameCache,
  { concurrency, timeLimitMs }: JobSettings,
  log: Logger,
): Promise<() => Promise<void>> {
  const threads = new ThreadPool(concurrency);
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const tools = { db, games, threads, timeLimitMs, stopping: stopping.signal };

  const runner = await run({
    pgPool: pool,
    concurrency,
    noHandleSignals: true,
    parsedCronItems: [],
    logger: new QueueLogger(
      () => (level, message) => log[String(level) === "error" ? "error" : "debug"](message),
    ),
    taskList: {
      [TASK_NAME]: (payload) => runAnalysis(tools, (payload as { analysisId: number }).analysisId),
    },
  });
  const reviver = setInterval(() => {
    reviveLostJobs(db, SILENCE_SECONDS).catch((error: unknown) =>
      log.debug({ err: error }, "could not look for lost jobs"),
    );
  }, REVIVE_EVERY_MS);

  return async () => {
    clearInterval(reviver);
    const stopped = runner.stop();
    stopping.abort();
    await stopped;
    await threads.close();
  };
}
