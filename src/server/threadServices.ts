import type { Logger } from "pino";
import { ComputeService } from "../compute/computeService.js";
import type { TakeTurn } from "../compute/turns.js";
import type { Database } from "../db/database.js";
import { Notifications } from "../db/notifications.js";
import { GameCache } from "../scenarios/gameCache.js";
import type { Config } from "./config.js";

/** One for a user who keeps it busy, and one for everyone else. */
export const LARGE_REQUEST_THREADS = 2;

/** What answering requests takes. The main thread and each thread for large requests have their own. */
export interface ThreadServices {
  readonly config: Config;
  readonly log: Logger;
  readonly database: Database;
  readonly notifications: Notifications;
  readonly games: GameCache;
  readonly compute: ComputeService;
}

export function threadServices(
  config: Config,
  log: Logger,
  database: Database,
  takeTurn: TakeTurn,
): ThreadServices {
  const { db, settings } = database;
  return {
    config,
    log,
    database,
    notifications: new Notifications(settings),
    games: new GameCache(db, config.COSTSHARE_CACHE_MB / (LARGE_REQUEST_THREADS + 1)),
    compute: new ComputeService(
      db,
      config.COSTSHARE_TIME_LIMIT_MS,
      takeTurn,
      config.COSTSHARE_AUTH === "token",
    ),
  };
}
