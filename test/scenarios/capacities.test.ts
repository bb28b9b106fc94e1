import { describe, expect, it } from "vitest";
import { SERIES, snakeCase } from "../../src/situation/series.js";
import { player } from "../support/games.js";
import { sql } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

const { api, databaseUrl } = await startTestServer({ COSTSHARE_JOB_CONCURRENCY: "0" });
const { api: cold } = await startTestServer({
  DATABASE_URL: databaseUrl,
  COSTSHARE_JOB_CONCURRENCY: "0",
});

const situation = {
  periods: ["May", "June", "July"],
  players: [
    player("Plant", [5, 5, 5], {
      productionCapacity: [10],
      storageCapacity: [null, 2.5],
      backlogCapacity: [0],
      receipts: [1],
    }),
    {
      name: "Buyer",
      demand: [1, 1, 1],
      productionCapacity: [0],
      storageCapacity: [0],
      backlogCapacity: [0],
      purchaseCost: [4],
    },
    player("Plain", [2, 0, 2], { productionCost: [3], purchaseCost: [null, "Infinity", null] }),
  ],
};
const set = (player, period, series, value) => ({ set: [{ player, period, series, value }] });
const VALUES = `game { id players { ${SERIES.map((series) => `${series}: values(series: ${snakeCase(series).toUpperCase()})`)} } }`;

async function forked() {
  const origin = await api.create(situation);
  const { scenario } = await api.change(
    `scenarioFork(versionId: "${origin.versionId}", name: "Fork of ${origin.name}")`,
  );
  const merge = async (ours, theirs, more = "") => {
    await api.commit(origin.id, { baseVersion: 1, edits: ours });
    const { version } = await api.commit(scenario.id, { baseVersion: 1, edits: theirs });
    return api.change(
      `scenarioMerge(id: "${origin.id}", fromVersionId: "${version.id}", baseVersion: 2 ${more})`,
    );
  };
  return { ...origin, merge };
}

describe("a scenario with capacities", () => {
  it("comes back from the database as it went in, with nulls for the defaults", async () => {
    const { id } = await api.create(situation);
    const { game } = await cold.read(id, VALUES);
    expect(game).toEqual((await api.read(id, VALUES)).game);
    expect(game.players[0]).toMatchObject({
      storageCapacity: ["Infinity", "2.5", "Infinity"],
      purchaseCost: ["Infinity", "Infinity", "Infinity"],
      receipts: ["1", "0", "0"],
    });
    expect(
      await sql(
        databaseUrl,
        "SELECT DISTINCT purchase_cost, receipts FROM players JOIN player_series ON id = series_id WHERE name = 'Plain'",
      ),
    ).toEqual([{ purchase_cost: null, receipts: null }]);
  });

  it("is the same game as one without them, once they are all back at their defaults", async () => {
    const { id } = await api.create({ players: [player("A", [1])] });
    await api.commit(id, { baseVersion: 1, edits: set("A", "1", "PRODUCTION_CAPACITY", 3) });
    await api.commit(id, {
      baseVersion: 2,
      edits: set("A", "1", "PRODUCTION_CAPACITY", "Infinity"),
    });
    const { versions } = await cold.read(
      id,
      "versions { nodes { game { id } diff { cells { nodes { series before after } } } } }",
    );
    const [last, limited, first] = versions.nodes;
    expect([last.game.id === first.game.id, limited.game.id === first.game.id]).toEqual([
      true,
      false,
    ]);
    expect(last.diff.cells.nodes).toEqual([
      { series: "PRODUCTION_CAPACITY", before: "3", after: "Infinity" },
    ]);
  });

  it("scales limits in a what-if, and leaves no limit alone", async () => {
    const { whatIf } = await api.solve(
      situation,
      'whatIf(edits: { scale: [{ series: STORAGE_CAPACITY, factor: 0 }] }) { player(name: "Plant") { values(series: STORAGE_CAPACITY) } }',
    );
    expect(whatIf.player.values).toEqual(["Infinity", "0", "Infinity"]);
  });

  it("refuses an edit, and a merge, that leaves a firm short", async () => {
    const { id, merge } = await forked();
    const short = (amount) => [
      {
        code: "INVALID_INPUT",
        message: expect.stringContaining(
          `"Plant" cannot meet its own demand alone: by period "May" it is ${amount} short`,
        ),
      },
    ];
    expect(
      (await api.commit(id, { baseVersion: 1, edits: set("Plant", "May", "DEMAND", 12.5) }))
        .userErrors,
    ).toMatchObject(short(1.5));
    const merged = await merge(
      set("Plant", "May", "DEMAND", 11),
      set("Plant", "May", "PRODUCTION_CAPACITY", 4),
    );
    expect(merged).toMatchObject({ saved: false, userErrors: short(6) });
  });

  it("shows a conflict between a limit and none", async () => {
    const { merge } = await forked();
    const { conflicts } = await merge(
      set("Plant", "June", "STORAGE_CAPACITY", "Infinity"),
      set("Plant", "June", "STORAGE_CAPACITY", 1),
    );
    expect(conflicts).toMatchObject([
      { series: "STORAGE_CAPACITY", base: "2.5", target: "Infinity", source: "1" },
    ]);
  });

  it("warns of the cost that a merge brings, and not of the one that was there", async () => {
    const { merge } = await forked();
    const { warnings } = await merge(
      set("Plant", "May", "PRODUCTION_COST", 0),
      set("Buyer", "June", "PRODUCTION_CAPACITY", 1),
    );
    expect(warnings).toEqual([
      expect.stringMatching(
        /^The production cost of "Buyer" in period "June" is 0, which means free, for the whole pool\. /,
      ),
    ]);
  });
});
