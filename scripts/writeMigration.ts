// Writes the migration that takes the existing migrations to prisma/schema.prisma.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import pg from "pg";
import { openEmbeddedPostgres } from "../src/db/embedded/embeddedPostgres.js";
import { migrate, MIGRATIONS_FOLDER, readMigrations } from "../src/db/migrate.js";
import { schemaDiff } from "./schemaDiff.js";

const name = process.argv[2] ?? "";
if (!/^[a-z0-9_]+$/.test(name)) {
  console.error("Name the migration in snake case: npm run migration -- add_currency");
  process.exit(1);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "costshare-migration-"));
const postgres = await openEmbeddedPostgres(scratch);
try {
  const pool = new pg.Pool({ connectionString: postgres.url });
  await migrate(pool).finally(() => pool.end());
  const sql = await schemaDiff(postgres.url);
  if (sql === "") {
    console.log("The migrations already match prisma/schema.prisma.");
  } else {
    const number = String(readMigrations().length + 1).padStart(4, "0");
    const file = fileURLToPath(new URL(`${number}_${name}/migration.sql`, MIGRATIONS_FOLDER));
    fs.mkdirSync(path.dirname(file));
    fs.writeFileSync(file, sql);
    console.log(`Wrote ${path.relative(".", file)}. Read it before you commit it.`);
  }
} finally {
  await postgres.stop();
  fs.rmSync(scratch, { recursive: true });
}
