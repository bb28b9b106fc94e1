import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { SCHEMA_FILE, schemaDiff } from "../../scripts/schemaDiff.js";
import { connect } from "../../src/db/database.js";
import { migrate, readMigrations } from "../../src/db/migrate.js";
import { emptyDatabase, sql } from "../support/resources.js";

/** Add each migration here when it is released. */
const RELEASED = {
  "0001_initial": "4246279e22423423bfc3c498fc9c0d0568992801df4492e40dd424e639e9acc3",
  "0002_analysis_kinds_as_text": "97d63bf271ff627de0eecab386b56b623fa5e8969bd8a1374755886d4368e2b8",
  "0003_capacities": "ddafcd36db4df6ce4177dba3358a936d9dd8e40da4000687397223d8667c960d",
  "0004_teamwork": "f98a93b797b8178e5c0e3434960c05d32b6dfc270b15b6111bf23461c55fe3ea",
};

async function migrated(url, migrations?) {
  const { pool, close } = connect(url);
  await migrate(pool, migrations).finally(close);
  return url;
}

const ledgerOf = async (url) =>
  (await sql(url, "SELECT migration_name FROM _prisma_migrations ORDER BY 1")).map(
    (row) => row.migration_name,
  );
const withAnother = (text) => [
  ...readMigrations(),
  { name: "9999_another", sql: text, checksum: "0" },
];

describe("the migrations", () => {
  it("lead to schema.prisma (if not: npm run migration)", async () => {
    const url = await migrated(await emptyDatabase());
    expect(await schemaDiff(url)).toBe("");
    const drifted = fs
      .readFileSync(SCHEMA_FILE, "utf8")
      .replace("model Team {", "model Team {\n  motto String?");
    expect(await schemaDiff(url, drifted)).toContain('ADD COLUMN     "motto"');
  });

  it("are never edited once released", () => {
    expect(
      Object.fromEntries(readMigrations().map(({ name, checksum }) => [name, checksum])),
    ).toMatchObject(RELEASED);
  });

  it("apply once, however many run them at once", async () => {
    const url = await emptyDatabase();
    await Promise.all([migrated(url), migrated(url), migrated(url)]);
    expect(await ledgerOf(url)).toEqual(readMigrations().map(({ name }) => name));
  });

  it("leave nothing of one that fails half-way", async () => {
    const url = await emptyDatabase();
    await expect(migrated(url, withAnother("CREATE TABLE half (); SELECT 1 / 0"))).rejects.toThrow(
      "division by zero",
    );
    expect(await sql(url, "SELECT to_regclass('half')")).toEqual([{ to_regclass: null }]);
    expect(await ledgerOf(url)).not.toContain("9999_another");
  });

  it("refuse a database that had another text under the same name", async () => {
    const url = await migrated(await emptyDatabase());
    await sql(url, "UPDATE _prisma_migrations SET checksum = 'other'");
    await expect(migrated(url)).rejects.toThrow("Migration 0001_initial has changed");
  });
});
