import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import { WAIT_WITHOUT_LIMIT } from "./connections.js";
import { isDenied } from "./errors.js";
import { appliedMigrations, readMigrations } from "./migrate.js";

/**
 * A backup is gzipped text: this header as a line of JSON, then a line per row, which is the
 * table's name, a tab and the row as JSON. The embedded Postgres comes without pg_dump.
 */
export interface BackupHeader {
  readonly format: "costshare-backup";
  readonly migrations: readonly string[];
  readonly sequences: readonly { name: string; value: string }[];
}

/** In restore order: a table comes after those that its foreign keys refer to. */
export const TABLES = [
  "users",
  "teams",
  "memberships",
  "tokens",
  "scenarios",
  "scenario_versions",
  "player_series",
  "periods",
  "players",
  "tags",
  "forks",
  "merges",
  "commit_requests",
  "analyses",
  "stored_results",
  "agreements",
  "agreement_lines",
  "agreement_prices",
  "events",
] as const;

const ROWS_PER_FETCH = 200;

/** Writes one consistent snapshot of the database, which may be in use meanwhile. */
export async function backUp(pool: pg.Pool, output: Writable): Promise<void> {
  const client = await pool.connect();
  try {
    await client.query(WAIT_WITHOUT_LIMIT);
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    await pipeline(backupLines(client), createGzip(), output);
  } catch (cause) {
    if (!isDenied(cause)) throw cause;
    throw new Error(
      `Cannot make a whole backup: ${cause.message}. Grant the database role SELECT on all tables and all sequences.`,
      { cause },
    );
  } finally {
    client.release(true);
  }
}

/** The sequences that number the rows of our tables. */
export async function idSequences(
  client: pg.ClientBase,
): Promise<{ table: string; name: string }[]> {
  const { rows } = await client.query<{ table: string; name: string }>(
    `SELECT name AS table, name || '_id_seq' AS name FROM unnest($1::text[]) AS name
     WHERE to_regclass(name || '_id_seq') IS NOT NULL`,
    [TABLES],
  );
  return rows;
}

async function* backupLines(client: pg.ClientBase): AsyncGenerator<string> {
  const migrations = [...(await appliedMigrations(client)).keys()];
  if (migrations.length === 0) {
    throw new Error(
      "This database has never been used, so there is nothing to back up. Check COSTSHARE_DATA_DIR or DATABASE_URL.",
    );
  }
  const known = readMigrations().map(({ name }) => name);
  if (migrations.join() !== known.join()) {
    throw new Error(
      "This database belongs to another release. Back it up with the release that last ran on it.",
    );
  }
  const sequences = [];
  for (const { name } of await idSequences(client)) {
    // Not from pg_sequences, which shows a role without the privilege a null.
    const { rows } = await client.query<{ value: string }>(
      `SELECT last_value AS value FROM ${name} WHERE is_called`,
    );
    sequences.push(...rows.map(({ value }) => ({ name, value })));
  }
  yield `${JSON.stringify({ format: "costshare-backup", migrations, sequences } satisfies BackupHeader)}\n`;

  for (const table of TABLES) {
    await client.query(
      `DECLARE ${table} CURSOR FOR SELECT row_to_json(r)::text AS json FROM ${table} r`,
    );
    for (;;) {
      const { rows } = await client.query<{ json: string }>(
        `FETCH ${ROWS_PER_FETCH} FROM ${table}`,
      );
      if (rows.length === 0) break;
      yield rows.map((row) => `${table}\t${row.json}\n`).join("");
    }
  }
}
