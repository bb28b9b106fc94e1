import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import pg from "pg";
import { inject } from "vitest";

/** Settings for every server, so that no test races a time limit that it is not about. */
export const PATIENT = { COSTSHARE_TIME_LIMIT_MS: "120000", COSTSHARE_DB_TIMEOUT_MS: "60000" };

const closers = [];

export async function closeAll() {
  while (closers.length > 0) await closers.pop()();
}

/** Runs `close` when the test file is done, the last one first. */
export const closeAfterAll = (close) => closers.push(close);

export const scratchFolder = () => fs.mkdtempSync(path.join(inject("scratch"), "folder-"));

/** The rows of one statement, on a connection of its own. */
export async function sql(url, text, values = []) {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

/** The URL of the same database for a new role, which has no privileges. */
export async function asNewRole(url) {
  const role = `costshare_test_${randomBytes(6).toString("hex")}`;
  await sql(url, `CREATE ROLE ${role} LOGIN PASSWORD '${role}'`);
  closeAfterAll(() => sql(url, `DO $$ BEGIN DROP OWNED BY ${role}; DROP ROLE ${role}; END $$`));
  return { role, url: Object.assign(new URL(url), { username: role, password: role }).href };
}

/** The URL of a new, empty database. Its time zone is not UTC, so that a shifted timestamp shows. */
export async function emptyDatabase(options = "") {
  const server = inject("postgresUrl");
  const name = `costshare_test_${randomBytes(6).toString("hex")}`;
  await sql(server, `CREATE DATABASE ${name} ${options}`);
  await sql(server, `ALTER DATABASE ${name} SET timezone = 'Asia/Kathmandu'`);
  closeAfterAll(() => sql(server, `DROP DATABASE ${name} WITH (FORCE)`));
  return Object.assign(new URL(server), { pathname: name }).href;
}
