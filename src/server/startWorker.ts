import { startJobRunner } from "../compute/jobs/jobRunner.js";
import { GameCache } from "../scenarios/gameCache.js";
import { Cleanup } from "./cleanup.js";
import type { Config } from "./config.js";
import { createLog } from "./log.js";
import { openDatabase } from "./openDatabase.js";
import type { Services } from "./services.js";

/** A process that runs analyses and serves nothing. */
export async function startWorker(config: Config): Promise<{ close(): Promise<void> }> {
  if (config.COSTSHARE_JOB_CONCURRENCY === 0) {
    throw new Error(
      "COSTSHARE_JOB_CONCURRENCY is 0, which leaves a worker nothing to do. Set it to 1 or more.",
    );
  }
  return Cleanup.guard(async (cleanup) => {
    const database = await openDatabase(config, { share: true });
    cleanup.add(() => database.close());
    const games = new GameCache(database.db, config.COSTSHARE_CACHE_MB);
    await runJobs({ config, database, games, log: createLog(config) }, cleanup);
    return {};
  });
}

export async function runJobs(
  { config, database, games, log }: Pick<Services, "config" | "database" | "games" | "log">,
  cleanup: Cleanup,
): Promise<void> {
  const settings = {
    concurrency: config.COSTSHARE_JOB_CONCURRENCY,
    timeLimitMs: config.COSTSHARE_JOB_TIME_LIMIT_MS,
  };
  const runner = await startJobRunner(database, games, settings, log);
  cleanup.add(() => runner.stop());
}
