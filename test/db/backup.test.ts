import fs from "node:fs";
import path from "node:path";
import { PassThrough, Readable } from "node:stream";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { backUp, TABLES } from "../../src/db/backup.js";
import { connect } from "../../src/db/database.js";
import { restore } from "../../src/db/restore.js";
import { clientOf, setDemand } from "../support/client.js";
import { player } from "../support/games.js";
import { costshare, eventually, launch } from "../support/processes.js";
import { asNewRole, emptyDatabase, scratchFolder, sql } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

const EVERYTHING = `{ viewer { id tokens { id createdAt } } scenarios { nodes { id name createdAt forkedFrom { id } team { members { role } events { nodes { cursor summary } } }
  agreements { id total lines { player amount } prices { unitPrice } }
  versions { nodes { id message tags author { name } mergedFrom { id } diff { renamedPlayers { to } } game { periods { label } players { name demand holdingCost values(series: PURCHASE_COST) } } } } } } }`;

// An embedded database that is in use, with a row in every table and an analysis still queued.
const settings = {
  COSTSHARE_DATA_DIR: scratchFolder(),
  COSTSHARE_AUTH: "token",
  COSTSHARE_JOB_CONCURRENCY: "0",
};
const original = await startTestServer(settings);
const ann = await original.signUp("ann", "local");
const { id, versionId } = await ann.create(
  { players: [player('Ü "\\t"', ["999999999.999999", 1], { purchaseCost: [null, 3] })] },
  { message: "Two\nlines\ttabbed" },
);
const fork = await ann.change(`scenarioFork(versionId: "${versionId}", name: "Fork")`);
const { version } = await ann.commit(fork.scenario.id, {
  baseVersion: 1,
  edits: { renamePlayers: [{ from: 'Ü "\\t"', to: "U" }], ...setDemand("U", 1, 2) },
});
await ann.change(`scenarioMerge(id: "${id}", fromVersionId: "${version.id}", baseVersion: 1)`);
await ann.change(`scenarioTag(id: "${id}", tag: "agreed", version: 2)`);
await ann.query(
  `mutation { agreementCreate(input: { versionId: "${versionId}", rule: OWEN }) { warnings } }`,
);
await ann.read(id, "game { allocation(rule: SHAPLEY) { total } }");
const { analysisStart } = await ann.query(
  `mutation { analysisStart(versionId: "${versionId}", kind: NUCLEOLUS) { analysis { id } } }`,
);

const file = path.join(scratchFolder(), "costshare.backup");
const written = await costshare(["backup", file], settings);

describe("a backup", () => {
  it("covers every table", async () => {
    expect(written.code).toBe(0);
    const { rows } = await original.services.database.pool.query(
      "SELECT tablename FROM pg_tables WHERE schemaname = 'public'",
    );
    expect(rows.map((row) => row.tablename).sort()).toEqual(
      [...TABLES, "_prisma_migrations"].sort(),
    );
  });

  it.each([
    ["a new data folder", async () => ({ COSTSHARE_DATA_DIR: scratchFolder() })],
    ["an external database", async () => ({ DATABASE_URL: await emptyDatabase() })],
  ])("restores into %s, whole, and work goes on", async (_, target) => {
    const place = await target();
    expect(await costshare(["restore", file], place)).toMatchObject({ code: 0 });
    const restored = clientOf(
      (await startTestServer({ ...place, COSTSHARE_AUTH: "token" })).url,
      ann.token,
    );
    expect(await restored.query(EVERYTHING)).toEqual(await ann.query(EVERYTHING));
    expect(
      (await restored.commit(id, { baseVersion: 2, situation: { players: [player("New", [1])] } }))
        .version.number,
    ).toBe(3);
    await eventually(() =>
      restored.query(`{ analysis(id: "${analysisStart.analysis.id}") { status } }`),
    ).toEqual({ analysis: { status: "SUCCEEDED" } });
  });

  it("goes through a pipe", async () => {
    const DATABASE_URL = await emptyDatabase();
    const [source, target] = [
      launch(["backup", "-"], settings),
      launch(["restore", "-"], { DATABASE_URL }),
    ];
    // Latin-1 keeps every byte.
    source.child.stdout.setEncoding("latin1").pipe(target.child.stdin.setDefaultEncoding("latin1"));
    expect([(await source.ended).code, (await target.ended).code]).toEqual([0, 0]);
    expect(await sql(DATABASE_URL, "SELECT FROM scenarios WHERE name = 'Fork'")).toHaveLength(1);
  });

  it("that lacks its sequences restores whole, and is no longer made", async () => {
    const text = gunzipSync(fs.readFileSync(file))
      .toString()
      .replace(/"sequences":\[.*?\]/, '"sequences":[]');
    const url = await emptyDatabase();
    const owner = connect(url);
    await restore(owner.pool, () => Readable.from(gzipSync(text)), "it").finally(owner.close);
    expect(
      await sql(
        url,
        "INSERT INTO users (name) VALUES ('new') RETURNING id > (SELECT max(id) FROM users) AS next",
      ),
    ).toEqual([{ next: true }]);

    const reader = await asNewRole(url);
    await sql(url, `GRANT SELECT ON ALL TABLES IN SCHEMA public TO ${reader.role}`);
    const { pool, close } = connect(reader.url);
    await expect(backUp(pool, new PassThrough().resume())).rejects.toThrow(
      "permission denied for sequence users_id_seq. Grant",
    );
    await sql(url, `GRANT SELECT ON ALL SEQUENCES IN SCHEMA public TO ${reader.role}`);
    await backUp(pool, new PassThrough().resume()).finally(close);
  });

  it("overwrites no database that is in use", async () => {
    expect(await costshare(["restore", file], settings)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("already in use"),
    });
  });

  it.each([
    ["cut short", (bytes) => bytes.subarray(0, -20)],
    ["something else", () => "player,period\n"],
  ])("that is %s restores nothing", async (_, damage) => {
    const damaged = path.join(scratchFolder(), "damaged");
    fs.writeFileSync(damaged, damage(fs.readFileSync(file)));
    const DATABASE_URL = await emptyDatabase();
    expect(await costshare(["restore", damaged], { DATABASE_URL })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("Give a whole file"),
    });
    expect(await sql(DATABASE_URL, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual(
      [],
    );
  });
});
