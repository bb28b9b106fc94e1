// The backup, and the answer to one query on it, were written by release 1.0 itself. The data is made up.
import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { connect } from "../../src/db/database.js";
import { restore } from "../../src/db/restore.js";
import { contentHashes } from "../../src/scenarios/contentHash.js";
import { eventually } from "../support/processes.js";
import { emptyDatabase, sql } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

const FOLDER = new URL("release-1.0/", import.meta.url);
const released = JSON.parse(fs.readFileSync(new URL("answer.json", FOLDER), "utf8"));

// A restore gives the release's own tables and rows, which the server then finds and migrates.
const DATABASE_URL = await emptyDatabase();
const { pool, close } = connect(DATABASE_URL);
await restore(pool, () => fs.createReadStream(new URL("costshare.backup", FOLDER)), "it").finally(
  close,
);
const ledger = await sql(DATABASE_URL, "SELECT migration_name FROM _prisma_migrations");
const { api, db, services } = await startTestServer({ DATABASE_URL });
const [fork, origin] = released.data.scenarios.nodes;

describe("what release 1.0 stored", () => {
  it("reads as it did", async () => {
    expect(ledger).toEqual([{ migration_name: "0001_initial" }]);
    expect(await api.query(released.query)).toEqual(released.data);
  });

  it("has the hashes that the same content gets today", async () => {
    const versions = await db.scenarioVersion.findMany({
      include: {
        players: {
          orderBy: { position: "asc" },
          include: { series: { select: { contentHash: true } } },
        },
      },
    });
    expect(versions).toHaveLength(7);
    for (const version of versions) {
      expect(contentHashes((await services.games.load(version)).situation)).toEqual({
        whole: version.contentHash,
        players: version.players.map(({ series }) => series.contentHash),
      });
    }
  });

  it("knows which version a merge made", async () => {
    const { versions } = await api.read(origin.id, "versions { nodes { mergedFrom { number } } }");
    expect(versions.nodes.map(({ mergedFrom }) => mergedFrom?.number)).toEqual([
      undefined,
      2,
      undefined,
      undefined,
    ]);
  });

  it.each([
    ["SHAPLEY", "allocation(rule: SHAPLEY) { shares { amount } }"],
    ["NUCLEOLUS", "allocation(rule: NUCLEOLUS) { shares { amount } }"],
    ["CORE_RANGES", "core { ranges { min max } }"],
  ])("has its %s retired, and computed anew", async (kind, field) => {
    const read = async (selection) =>
      (await api.read(origin.id, `version(number: 3) { ${selection} }`)).version;
    const { id, analysis } = await read(`id analysis(kind: ${kind}) { status error }`);
    expect(analysis).toEqual({
      status: "FAILED",
      error: expect.stringContaining("earlier release"),
    });

    await api.query(
      `mutation { analysisStart(versionId: "${id}", kind: ${kind}) { analysis { id } } }`,
    );
    await eventually(() => read(`analysis(kind: ${kind}) { status }`)).toEqual({
      analysis: { status: "SUCCEEDED" },
    });
    const { game } = await read(`game { ${field} whatIf(edits: {}) { ${field} } }`);
    const { whatIf, ...stored } = game;
    expect(stored).toEqual(whatIf);
    expect(await db.storedResult.count({ where: { kind, algorithmVersion: { gt: 1 } } })).toBe(1);
  });

  it("goes on with capacities, renames and merges", async () => {
    const { version } = await api.commit(fork.id, {
      baseVersion: 3,
      edits: {
        renamePlayers: [{ from: "Süd", to: "South" }],
        set: [{ player: "South", period: "May", series: "STORAGE_CAPACITY", value: 5 }],
      },
    });
    await api.change(
      `scenarioMerge(id: "${origin.id}", fromVersionId: "${version.id}", baseVersion: 4)`,
    );
    expect(
      await api.read(
        origin.id,
        'game { player(name: "South") { demand values(series: STORAGE_CAPACITY) } }',
      ),
    ).toEqual({
      game: { player: { demand: ["11", "30", "0"], values: ["5", "Infinity", "Infinity"] } },
    });
  });
});
