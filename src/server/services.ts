import type { Logger } from "pino";
import type { ComputeService } from "../compute/computeService.js";
import type { Database } from "../db/database.js";
import type { Notifications } from "../db/notifications.js";
import type { GameCache } from "../scenarios/gameCache.js";
import type { Authenticate } from "../teams/authenticate.js";
import type { Config } from "./config.js";

/** What a server's requests share. `startServer` makes them, and everything else is handed them. */
export interface Services {
  readonly config: Config;
  readonly log: Logger;
  readonly database: Database;
  readonly notifications: Notifications;
  readonly games: GameCache;
  readonly compute: ComputeService;
  readonly authenticate: Authenticate;
}
