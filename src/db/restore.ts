import readline from "node:readline";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import pg from "pg";
import { type BackupHeader, idSequences } from "./backup.js";
import { appliedMigrations, applyMigration, readMigrations, withSchemaLock } from "./migrate.js";

const BATCH_CHARACTERS = 4_000_000;

/**
 * Loads a backup into an empty database, all or nothing. The database gets the schema that the
 * backup was made with, and is migrated from there like any other. `file` names it in messages.
 */
export function restore(pool: pg.Pool, open: () => Readable, file: string): Promise<void> {
  return withSchemaLock(pool, async (client) => {
    if ((await appliedMigrations(client)).size > 0) {
      throw new Error(
        "This database is already in use, and a restore overwrites nothing. " +
          "Set COSTSHARE_DATA_DIR to a new folder, or DATABASE_URL to an empty database.",
      );
    }
    const lines = readLines(open, file);
    const header = parseHeader((await lines.next()).value ?? "", file);

    await client.query("BEGIN");
    const known = readMigrations();
    for (const name of header.migrations) {
      const migration = known.find((candidate) => candidate.name === name);
      if (!migration) throw new Error(`${file} comes from a newer release. Upgrade Costshare.`);
      await applyMigration(client, migration);
    }
    for await (const { table, rows } of inBatches(lines)) {
      const name = pg.escapeIdentifier(table);
      await client.query(
        `INSERT INTO ${name} SELECT * FROM json_populate_recordset(NULL::${name}, $1)`,
        [`[${rows.join()}]`],
      );
    }
    // The header knows of deleted rows too, but is empty if release 1.0 wrote it for a read-only role.
    for (const { table, name } of await idSequences(client)) {
      const value = header.sequences.find((sequence) => sequence.name === name)?.value;
      await client.query(`SELECT setval($1, greatest($2::bigint, max(id))) FROM ${table}`, [
        name,
        value,
      ]);
    }
    await client.query("COMMIT");
  });
}

async function* readLines(open: () => Readable, file: string): AsyncGenerator<string, undefined> {
  try {
    // A failure of either stream surfaces in the loop over the lines.
    const input = pipeline(open(), createGunzip(), () => undefined);
    yield* readline.createInterface({ input });
  } catch (cause) {
    throw new Error(
      `Cannot read ${file} (${(cause as Error).message}). Give a whole file from "costshare backup".`,
      { cause },
    );
  }
}

function parseHeader(line: string, file: string): BackupHeader {
  if (line.startsWith('{"format":"costshare-backup"')) return JSON.parse(line) as BackupHeader;
  throw new Error(`${file} is not a backup. Give a file from "costshare backup".`);
}

async function* inBatches(
  lines: AsyncIterable<string>,
): AsyncGenerator<{ table: string; rows: string[] }> {
  let batch = { table: "", rows: [] as string[], size: 0 };
  for await (const line of lines) {
    const table = line.slice(0, line.indexOf("\t"));
    if (table !== batch.table || batch.size > BATCH_CHARACTERS) {
      if (batch.size > 0) yield batch;
      batch = { table, rows: [], size: 0 };
    }
    batch.rows.push(line.slice(table.length + 1));
    batch.size += line.length;
  }
  if (batch.size > 0) yield batch;
}
