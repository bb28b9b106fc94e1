import { type TakeTurn, type TurnKind, Turns } from "../compute/turns.js";
import { lazyByKey } from "../helpers/lazy.js";
import { Workspace } from "../scenarios/workspace.js";
import { withLogins, withoutLogins } from "../teams/authenticate.js";
import { Cleanup } from "./cleanup.js";
import { checkServerSettings, type Config, oidcSettings } from "./config.js";
import { loadExamples } from "./examples.js";
import { buildApp, closeApp, listen } from "./http/app.js";
import { createLog } from "./log.js";
import { openDatabase, poolSizes } from "./openDatabase.js";
import { LargeRequests } from "./requests/largeRequests.js";
import type { Services } from "./services.js";
import { runJobs } from "./startWorker.js";
import { threadServices } from "./threadServices.js";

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
    const database = await openDatabase(config, "own", (message) => log.warn(message));
    cleanup.add(() => database.close());
    const { db, localUser } = database;

    const turns = lazyByKey((kind: TurnKind) => new Turns(kind));
    const takeTurn: TakeTurn = (kind, userId, until) => turns(kind).take(userId, until);
    const own = threadServices(config, log, database, takeTurn);
    cleanup.add(() => own.notifications.close());
    cleanup.add(() => own.compute.close());

    // Such a thread can be busy for seconds at a time, which must not pass for a slow database.
    const timeoutMs = 3 * database.settings.timeoutMs;
    const connections = { ...database.settings, poolSize: poolSizes(config).perThread, timeoutMs };
    const largeRequests = new LargeRequests({ config, connections }, takeTurn, log);
    cleanup.add(() => largeRequests.close());

    const authenticate =
      config.COSTSHARE_AUTH === "token"
        ? withLogins(db, log, oidcSettings(config))
        : await withoutLogins(db, localUser);
    if (config.DATABASE_URL === undefined) {
      await loadExamples(db, new Workspace(db, localUser, own.games));
    }

    const services = { ...own, authenticate, turns, takeTurn, largeRequests };
    if (config.COSTSHARE_JOB_CONCURRENCY > 0) runJobs(services, cleanup);

    const app = await buildApp(services);
    cleanup.add(() => closeApp(app));
    return { url: await listen(app, config), services };
  });
}
