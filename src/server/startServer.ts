import { ComputeService } from "../compute/computeService.js";
import { Notifications } from "../db/notifications.js";
import { GameCache } from "../scenarios/gameCache.js";
import { Workspace } from "../scenarios/workspace.js";
import { withLogins, withoutLogins } from "../teams/authenticate.js";
import { Cleanup } from "./cleanup.js";
import { checkServerSettings, type Config, oidcSettings } from "./config.js";
import { loadExamples } from "./examples.js";
import { buildApp, closeApp, listen } from "./http/app.js";
import { createLog } from "./log.js";
import { openDatabase } from "./openDatabase.js";
import type { Services } from "./services.js";
import { runJobs } from "./startWorker.js";

export interface Server {
  readonly url: string;
  readonly services: Services;
  /** Finishes the requests under way, then lets go of everything. */
  close(): Promise<void>;
}

export async function startServer(config: Config): Promise<Server> {
  checkServerSettings(config);
  const log = createLog(config);
  return Cleanup.guard(async (cleanup) => {
    const database = await openDatabase(config, "own");
    cleanup.add(() => database.close());
    const { db, localUser } = database;

    const notifications = new Notifications(database.pool);
    cleanup.add(() => notifications.close());
    const games = new GameCache(db, config.COSTSHARE_CACHE_MB);
    const compute = new ComputeService(db, config.COSTSHARE_TIME_LIMIT_MS);
    cleanup.add(() => compute.close());
    const authenticate =
      config.COSTSHARE_AUTH === "token"
        ? withLogins(db, oidcSettings(config))
        : await withoutLogins(db, localUser);
    if (config.DATABASE_URL === undefined) {
      await loadExamples(db, new Workspace(db, localUser, games));
    }

    const services = { config, log, database, notifications, games, compute, authenticate };
    if (config.COSTSHARE_JOB_CONCURRENCY > 0) await runJobs(services, cleanup);

    const app = await buildApp(services);
    cleanup.add(() => closeApp(app));
    return { url: await listen(app, config), services };
  });
}
