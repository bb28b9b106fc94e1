import { once } from "node:events";
import http from "node:http";
import { startJobRunner } from "../compute/jobs/jobRunner.js";
import type { Database } from "../db/database.js";
import { GameCache } from "../scenarios/gameCache.js";
import { Cleanup } from "./cleanup.js";
import type { Config } from "./config.js";
import { createLog } from "./log.js";
import { openDatabase } from "./openDatabase.js";
import type { Services } from "./services.js";

/** A process that only runs analyses. */
export async function startWorker(config: Config): Promise<{ close(): Promise<void> }> {
  if (config.COSTSHARE_JOB_CONCURRENCY === 0) {
    throw new Error(
      "COSTSHARE_JOB_CONCURRENCY is 0, which leaves a worker nothing to do. Set it to 1 or more.",
    );
  }
  return Cleanup.guard(async (cleanup) => {
    const database = await openDatabase(config, "borrow");
    cleanup.add(() => database.close());
    const games = new GameCache(database.db, config.COSTSHARE_CACHE_MB);
    await runJobs({ config, database, games, log: createLog(config) }, cleanup);
    const port = config.COSTSHARE_WORKER_HEALTH_PORT;
    if (port !== undefined) await serveHealth(database, port, cleanup);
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
  cleanup.add(await startJobRunner(database, games, settings, log));
}

/** For a container's health check: 200 on loopback while the worker can reach its database. */
async function serveHealth(database: Database, port: number, cleanup: Cleanup): Promise<void> {
  const server = http.createServer((_request, response) => {
    void database.isReachable().then((ok) => response.writeHead(ok ? 200 : 503).end());
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  cleanup.add(() => once(server.close(), "close"));
}
