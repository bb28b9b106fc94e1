import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { openEmbeddedPostgres } from "../../src/db/embedded/embeddedPostgres.js";

/** One Postgres for the whole run: the one at TEST_DATABASE_URL, or else an embedded one. */
export default async function setup({ provide }) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "costshare-test-"));
  const external = process.env.TEST_DATABASE_URL;
  const embedded = external ? undefined : await openEmbeddedPostgres(path.join(scratch, "shared"));
  provide("postgresUrl", external ?? embedded.url);
  provide("scratch", scratch);
  return async () => {
    await embedded?.stop();
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  };
}
