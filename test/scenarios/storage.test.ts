import pg from "pg";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { setDemand } from "../support/client.js";
import { cases, player } from "../support/games.js";
import { sql } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

const { api, databaseUrl } = await startTestServer({ COSTSHARE_JOB_CONCURRENCY: "0" });
const coldServer = () =>
  startTestServer({ DATABASE_URL: databaseUrl, COSTSHARE_JOB_CONCURRENCY: "0" });

/** The SQL that this process sends while `action` runs. */
async function statementsOf(action) {
  const spy = vi.spyOn(pg.Client.prototype, "query");
  onTestFinished(() => spy.mockRestore());
  spy.mockClear();
  await action();
  return spy.mock.calls
    .map(([query]) => query.text ?? query)
    .filter((text) => !text.startsWith("SET"));
}

describe("storage", () => {
  it("gives back awkward names and values exactly, and keeps them readable in SQL", async () => {
    const name = `O'Brien "{1,2}" \\ NULL; --`;
    const demand = ["999999999.999999", "0.000001", "0"];
    const { id } = await api.create({
      periods: ["NULL", "$1", "😀"],
      players: [player(name, demand), player("Twin", demand)],
    });
    const { game } = await (
      await coldServer()
    ).api.read(id, "game { periods { label } players { name demand } }");
    expect(game).toEqual({
      periods: [{ label: "NULL" }, { label: "$1" }, { label: "😀" }],
      players: [
        { name, demand },
        { name: "Twin", demand },
      ],
    });
    const rows = await sql(
      databaseUrl,
      "SELECT demand[1] FROM players JOIN player_series ON id = series_id WHERE name = $1",
      [name],
    );
    expect(rows).toEqual([{ demand: "999999999.999999" }]);
  });

  it("stores the true instant in a database that is not in UTC", async () => {
    const { id, name } = await api.create(cases["one-player"].situation);
    const [row] = await sql(
      databaseUrl,
      "SELECT created_at, abs(extract(epoch FROM now() - created_at)) AS age FROM scenarios WHERE name = $1",
      [name],
    );
    expect((await api.read(id, "createdAt")).createdAt).toBe(row.created_at.toISOString());
    expect(Number(row.age)).toBeLessThan(3600);
  });

  it("reads nested lists in as many queries for 12 scenarios as for 2", async () => {
    for (let made = 0; made < 12; made++) {
      const { id, versionId } = await api.create(cases["paper-example-4-4"].situation, {
        name: `Listed ${made}`,
      });
      await api.commit(id, { baseVersion: 1, edits: setDemand("P1", 1, made + 1) });
      await api.change(`scenarioFork(versionId: "${versionId}", name: "Listed fork ${made}")`);
    }
    const list = async (first) => {
      const cold = await coldServer();
      return statementsOf(() =>
        cold.api.query(`{ scenarios(first: ${first}) { nodes {
          team { members { user { teams { name } } } } forkedFrom { scenario { name } } version(tag: "x") { id } forks { id } agreements { id }
          versions { nodes { author { name } mergedFrom { id } diff { addedPlayers } tags analysis(kind: SHAPLEY) { id } game { owenPoint { total } } } }
        } } }`),
      );
    };
    const [few, many] = [await list(2), await list(12)];
    // Which look-ups fall into one batch can differ by a few from run to run.
    expect(many.length).toBeLessThan(few.length + 5);
  });

  it("loads no numbers for a list, and a game's numbers once for any number of requests", async () => {
    const cold = await coldServer();
    const loads = async (query) => {
      const statements = await statementsOf(() =>
        Promise.all([1, 2, 3].map(() => cold.api.query(query))),
      );
      return statements.filter((text) => text.includes("player_series")).length;
    };
    expect(await loads("{ scenarios { nodes { name latest { number playerCount } } } }")).toBe(0);
    expect(await loads("{ scenarios(first: 1) { nodes { game { owenPoint { total } } } } }")).toBe(
      1,
    );
  });

  it("takes under 3% of a full copy for a one-value edit of 1,000 x 365", async () => {
    const size = async () =>
      Number(
        (
          await sql(
            databaseUrl,
            "SELECT sum(pg_total_relation_size(relid)) FROM pg_stat_user_tables WHERE schemaname = 'public'",
          )
        )[0].sum,
      );
    const empty = await size();
    const { id } = await api.create(generateSituation("seasonal", 1000, 365));
    const full = await size();
    for (const baseVersion of [1, 2, 3]) {
      const { version } = await api.commit(id, {
        baseVersion,
        edits: setDemand("F7", 100, baseVersion + 0.5),
      });
      expect(version.number).toBe(baseVersion + 1);
    }
    expect(((await size()) - full) / 3 / (full - empty)).toBeLessThan(0.03);
  });
});
