import { migrateQueue } from "../compute/jobs/queue.js";
import { connect, type Database, type User } from "../db/database.js";
import { openEmbeddedPostgres, type Use } from "../db/embedded/embeddedPostgres.js";
import { migrate } from "../db/migrate.js";
import { ensureLocalUser } from "../teams/users.js";
import { Cleanup } from "./cleanup.js";
import type { Config } from "./config.js";

/** Connects to `DATABASE_URL`, or else to the embedded Postgres, and changes nothing. */
export function reachDatabase(config: Config, use: Use): Promise<Database> {
  return Cleanup.guard(async (cleanup) => {
    let url = config.DATABASE_URL;
    if (url === undefined) {
      const embedded = await openEmbeddedPostgres(config.COSTSHARE_DATA_DIR, use);
      cleanup.add(() => embedded.stop());
      url = embedded.url;
    }
    const database = connect(url);
    cleanup.add(() => database.close());
    await checkUsable(database, new URL(url).host);
    return database;
  });
}

/** Connects, applies pending migrations, and makes sure that the built-in user exists. */
export function openDatabase(config: Config, use: Use): Promise<Database & { localUser: User }> {
  return Cleanup.guard(async (cleanup) => {
    const database = await reachDatabase(config, use);
    cleanup.add(() => database.close());
    await migrate(database.pool);
    await migrateQueue(database.pool);
    return { ...database, localUser: await ensureLocalUser(database.db) };
  });
}

async function checkUsable({ pool }: Database, host: string): Promise<void> {
  const { rows } = await pool
    .query<{ encoding: string; schema: string | null }>(
      "SELECT current_setting('server_encoding') AS encoding, current_schema() AS schema",
    )
    .catch((cause: NodeJS.ErrnoException) => {
      const reason = cause.message || cause.code;
      throw new Error(
        `Cannot reach the database at ${host} (${reason}). Check that it runs, and check DATABASE_URL.`,
        { cause },
      );
    });
  const [{ encoding, schema }] = rows;
  if (encoding !== "UTF8") {
    throw new Error(`The database's encoding is ${encoding}. Create one with ENCODING 'UTF8'.`);
  }
  // Prisma names the schema `public` in every query, whatever the search path.
  if (schema !== "public") {
    throw new Error(`The database's search_path leads to ${schema}. Make it start with public.`);
  }
}
