import { connect, type Database, type User } from "../db/database.js";
import { parameterOf, placeOf, settleTls } from "../db/databaseUrl.js";
import { openEmbeddedPostgres, type Use } from "../db/embedded/embeddedPostgres.js";
import { outageOf } from "../db/errors.js";
import { migrate } from "../db/migrate.js";
import { checkPrivileges } from "../db/privileges.js";
import { quote } from "../errors/wording.js";
import { ensureLocalUser } from "../teams/users.js";
import { Cleanup } from "./cleanup.js";
import type { Config } from "./config.js";
import { LARGE_REQUEST_THREADS } from "./threadServices.js";

type Warn = (message: string) => void;

const USUAL_CONNECTION_LIMIT = 17;

/** Divides `connection_limit` among the main thread, those for large requests, and one listener. */
export function poolSizes({ DATABASE_URL = "" }: Config): { main: number; perThread: number } {
  const limit = Number(parameterOf(DATABASE_URL, "connection_limit") ?? USUAL_CONNECTION_LIMIT);
  const perThread = Math.max(1, Math.floor(limit / 5));
  return { main: Math.max(1, limit - LARGE_REQUEST_THREADS * perThread - 1), perThread };
}

/** Connects to `DATABASE_URL`, or else to the embedded Postgres, and changes nothing. */
export function reachDatabase(config: Config, use: Use, warn: Warn): Promise<Database> {
  return Cleanup.guard(async (cleanup) => {
    let url = config.DATABASE_URL;
    if (url === undefined) {
      const embedded = await openEmbeddedPostgres(config.COSTSHARE_DATA_DIR, use, warn);
      cleanup.add(() => embedded.stop());
      url = embedded.url;
    }
    const schema = parameterOf(url, "schema") ?? "public";
    if (schema !== "public") {
      warn(
        `DATABASE_URL names the schema ${quote(schema)}, which is not used. All data is in public.`,
      );
    }

    const place = placeOf(url);
    const unreachable = (cause: NodeJS.ErrnoException): never => {
      throw new Error(
        `Cannot reach the database at ${place} (${cause.message || cause.code}). Check that it runs, and check DATABASE_URL.`,
        { cause },
      );
    };
    const timeoutMs = config.COSTSHARE_DB_TIMEOUT_MS;
    const database = connect(await settleTls(url, timeoutMs).catch(unreachable), {
      poolSize: poolSizes(config).main,
      timeoutMs,
    });
    cleanup.add(() => database.close());
    const { rows } = await database.pool
      .query<{ server_encoding: string }>("SHOW server_encoding")
      .catch(unreachable);
    const [{ server_encoding: encoding }] = rows;
    if (encoding !== "UTF8") {
      throw new Error(`The database's encoding is ${encoding}. Create one with ENCODING 'UTF8'.`);
    }
    return database;
  });
}

/** Connects, applies pending migrations, and makes sure that the built-in user exists. */
export function openDatabase(
  config: Config,
  use: Use,
  warn: Warn,
): Promise<Database & { localUser: User }> {
  return Cleanup.guard(async (cleanup) => {
    const database = await reachDatabase(config, use, warn);
    cleanup.add(() => database.close());
    try {
      await migrate(database.pool);
      await checkPrivileges(database.pool);
      return { ...database, localUser: await ensureLocalUser(database.db) };
    } catch (cause) {
      const outage = outageOf(cause);
      throw outage ? new Error(`${outage}. Mend that, or check DATABASE_URL.`, { cause }) : cause;
    }
  });
}
