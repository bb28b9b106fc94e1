import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import type pg from "pg";
import { WAIT_WITHOUT_LIMIT } from "./connections.js";
import { isDenied } from "./errors.js";

export interface Migration {
  readonly name: string;
  readonly sql: string;
  readonly checksum: string;
}

export const MIGRATIONS_FOLDER = new URL("../../prisma/migrations/", import.meta.url);

// The lock and the table are those of Prisma's own CLI, so that it can take over at any time.
const LOCK_ID = 72707369;
const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count int NOT NULL DEFAULT 0)`;

/** The migrations that come with this release, oldest first. */
export function readMigrations(): Migration[] {
  const folders = fs
    .readdirSync(MIGRATIONS_FOLDER, { withFileTypes: true })
    .filter((entry) => entry.isDirectory());
  return folders
    .map((folder) => folder.name)
    .sort()
    .map((name) => {
      const sql = fs.readFileSync(new URL(`${name}/migration.sql`, MIGRATIONS_FOLDER), "utf8");
      return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
    });
}

/** Applies the migrations that the database lacks. Safe to run from several servers at once. */
export function migrate(
  pool: pg.Pool,
  migrations: readonly Migration[] = readMigrations(),
): Promise<void> {
  return withSchemaLock(pool, async (client) => {
    for (const migration of await pendingMigrations(client, migrations)) {
      await client.query("BEGIN");
      await applyMigration(client, migration);
      await client.query("COMMIT");
    }
  });
}

/** Runs `work` on a connection of its own, while nobody else changes the schema. */
export async function withSchemaLock<T>(
  pool: pg.Pool,
  work: (client: pg.PoolClient) => Promise<T>,
): Promise<T> {
  const client = await pool.connect();
  try {
    await client.query(WAIT_WITHOUT_LIMIT);
    await client.query("SELECT pg_advisory_lock($1)", [LOCK_ID]);
    return await work(client);
  } catch (cause) {
    if (!isDenied(cause)) throw cause;
    throw new Error(
      `Cannot set up the tables: ${cause.message}. The database role needs USAGE and CREATE on the schema public, and must own Costshare's tables.`,
      { cause },
    );
  } finally {
    // Closing the connection frees the lock, and rolls back whatever failed half-way.
    client.release(true);
  }
}

/** Runs a migration and records it. Call it in a transaction, so that both happen or neither. */
export async function applyMigration(
  client: pg.ClientBase,
  { name, sql, checksum }: Migration,
): Promise<void> {
  await client.query(CREATE_LEDGER);
  await client.query(sql);
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), checksum, name],
  );
}

/** The checksum of each migration that the database has had, by name, oldest first. */
export async function appliedMigrations(client: pg.ClientBase): Promise<Map<string, string>> {
  const ledger = await client.query(
    "SELECT WHERE to_regclass('public._prisma_migrations') IS NOT NULL",
  );
  if (ledger.rowCount === 0) return new Map();
  const { rows } = await client.query<[string, string]>({
    rowMode: "array",
    text: `SELECT migration_name, checksum FROM _prisma_migrations
           WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`,
  });
  return new Map(rows);
}

async function pendingMigrations(
  client: pg.ClientBase,
  migrations: readonly Migration[],
): Promise<Migration[]> {
  const applied = await appliedMigrations(client);
  for (const [name, checksum] of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new Error(
        `The database is newer than this release: it has had migration ${name}. Upgrade Costshare.`,
      );
    }
    if (known.checksum !== checksum) {
      throw new Error(
        `Migration ${name} has changed since the database had it. Put the original file back.`,
      );
    }
  }
  return migrations.filter((migration) => !applied.has(migration.name));
}
