import { once } from "node:events";
import http from "node:http";
import { startJobRunner } from "../compute/jobs/jobRunner.js";
import type { Database } from "../db/database.js";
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
  const log = createLog(config);
  return Cleanup.guard(async (cleanup) => {
    const database = await openDatabase(config, "borrow", (message) => log.warn(message));
    cleanup.add(() => database.close());
    runJobs({ config, database, log }, cleanup);
    const port = config.COSTSHARE_WORKER_HEALTH_PORT;
    if (port !== undefined) await serveHealth(database, port, cleanup);
    return {};
  });
}

export function runJobs(
  { config, database, log }: Pick<Services, "config" | "database" | "log">,
  cleanup: Cleanup,
): void {
  const settings = {
    concurrency: config.COSTSHARE_JOB_CONCURRENCY,
    timeLimitMs: config.COSTSHARE_JOB_TIME_LIMIT_MS,
  };
  cleanup.add(startJobRunner(database.db, settings, log));
}

/** For a container's health check: 200 on loopback while the worker can reach its database. */
async function serveHealth(database: Database, port: number, cleanup: Cleanup): Promise<void> {
  const server = http.createServer((_request, response) => {
    void database.isReachable().then((ok) => response.writeHead(ok ? 200 : 503).end());
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  cleanup.add(() => once(server.close(), "close"));
}
