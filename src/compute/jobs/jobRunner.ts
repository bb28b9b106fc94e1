import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { PrismaClient } from "../../db/database.js";
import { isOutage } from "../../db/errors.js";
import { ThreadPool } from "../threadPool.js";
import { claimNext } from "./queue.js";
import { runAnalysis } from "./runAnalysis.js";

export interface JobSettings {
  readonly concurrency: number;
  readonly timeLimitMs: number;
}

const POLL_MS = 250;

/**
 * Runs analyses on threads of its own, so that queries never wait behind them. Beyond `concurrency`, it
 * keeps room for one more, of a user who has none running. No error stops it.
 * Returns the function that does, which hands running jobs back to the queue.
 */
export function startJobRunner(
  db: PrismaClient,
  { concurrency, timeLimitMs }: JobSettings,
  log: Logger,
): () => Promise<void> {
  const threads = new ThreadPool(concurrency + 1);
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const tools = { db, threads, timeLimitMs, stopping: stopping.signal };
  const running = new Map<number, Promise<unknown>>();
  const report = (error: unknown): void =>
    log[isOutage(error) ? "debug" : "error"]({ err: error }, "running analyses failed");

  async function startNext(): Promise<boolean> {
    if (running.size > concurrency) return false;
    const attempt = await claimNext(db, [...running.keys()], running.size === concurrency);
    if (!attempt) return false;
    const run = runAnalysis(tools, attempt).catch(report);
    running.set(
      attempt.id,
      run.finally(() => running.delete(attempt.id)),
    );
    return true;
  }

  const polling = (async () => {
    while (!stopping.signal.aborted) {
      if (await startNext().catch(report)) continue;
      await sleep(POLL_MS, undefined, { signal: stopping.signal }).catch(() => undefined);
    }
  })();

  return async () => {
    stopping.abort();
    await polling;
    await Promise.all(running.values());
    await threads.close();
  };
}
