import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { openEmbeddedPostgres } from "../../src/db/embedded/embeddedPostgres.js";
import { sql } from "./resources.js";

/** It need not survive a power cut, and syncing slows down every database that a test creates. */
async function openThrowaway(folder) {
  const postgres = await openEmbeddedPostgres(folder);
  await sql(postgres.url, "ALTER SYSTEM SET fsync = off");
  await sql(postgres.url, "SELECT pg_reload_conf()");
  return postgres;
}

/** One Postgres for the whole run: the one at TEST_DATABASE_URL, or else an embedded one. */
export default async function setup({ provide }) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "costshare-test-"));
  const external = process.env.TEST_DATABASE_URL;
  const embedded = external ? undefined : await openThrowaway(path.join(scratch, "shared"));
  provide("postgresUrl", external ?? embedded.url);
  provide("scratch", scratch);
  return async () => {
    await embedded?.stop();
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  };
}
