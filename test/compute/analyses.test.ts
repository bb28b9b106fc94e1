import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { freePort } from "../../src/db/embedded/postmaster.js";
import { shapleyValue } from "../../src/game/rules/shapley.js";
import { cases, gameOf, texts } from "../support/games.js";
import { eventually, launchReady } from "../support/processes.js";
import { sql } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

const small = cases["paper-example-4-2"].situation;
const endless = generateSituation("seasonal", 600, 10);

/** Starts an analysis, and gives the means to follow it. */
async function start(api, versionId, kind) {
  const { analysisStart } = await api.query(
    `mutation { analysisStart(versionId: "${versionId}", kind: ${kind}) { analysis { id } } }`,
  );
  const { id } = analysisStart.analysis;
  const state = async () =>
    (await api.query(`{ analysis(id: "${id}") { status progress error } }`)).analysis;
  return {
    id,
    state,
    reaches: (status) => eventually(state).toMatchObject({ status }),
    cancel: () => api.query(`mutation { analysisCancel(id: "${id}") { userErrors { code } } }`),
  };
}

// With no time for queries, an answer can only have come from a job.
const NO_TIME = { COSTSHARE_TIME_LIMIT_MS: "1" };

describe("an analysis", async () => {
  const { api, databaseUrl } = await startTestServer(NO_TIME);

  it.each([
    [
      "SHAPLEY",
      "allocation(rule: SHAPLEY) { shares { amount } }",
      { allocation: { shares: [{ amount: "30" }, { amount: "10" }] } },
    ],
    [
      "NUCLEOLUS",
      "allocation(rule: NUCLEOLUS) { shares { amount } }",
      { allocation: { shares: [{ amount: "30" }, { amount: "10" }] } },
    ],
    [
      "CORE_RANGES",
      "core { ranges { min max } }",
      {
        core: {
          ranges: [
            { min: "20", max: "40" },
            { min: "0", max: "20" },
          ],
        },
      },
    ],
  ])("of kind %s runs once, and the ordinary field then answers", async (kind, selection, game) => {
    const { id, versionId } = await api.create(small);
    const [analysis, twin] = await Promise.all([
      start(api, versionId, kind),
      start(api, versionId, kind),
    ]);
    await eventually(analysis.state).toEqual({ status: "SUCCEEDED", progress: 1, error: null });
    expect([twin.id, (await start(api, versionId, kind)).id]).toEqual([analysis.id, analysis.id]);
    expect(
      await api.read(id, `game { ${selection} } latest { analysis(kind: ${kind}) { id } }`),
    ).toEqual({ game, latest: { analysis: { id: analysis.id } } });
  });

  it("is retired with its result when its algorithm's version rises, and can start again", async () => {
    const { id, versionId } = await api.create(small);
    const old = await start(api, versionId, "SHAPLEY");
    await old.reaches("SUCCEEDED");
    for (const table of ["analyses", "stored_results"]) {
      await sql(databaseUrl, `UPDATE ${table} SET algorithm_version = 0`);
    }
    expect(await api.read(id, "latest { analysis(kind: SHAPLEY) { status error } }")).toEqual({
      latest: { analysis: { status: "FAILED", error: expect.stringContaining("Start it again") } },
    });
    const renewed = await start(api, versionId, "SHAPLEY");
    await renewed.reaches("SUCCEEDED");
    expect(renewed.id).not.toBe(old.id);
    expect(await api.read(id, "game { allocation(rule: SHAPLEY) { total } }")).toEqual({
      game: { allocation: { total: "40" } },
    });
  });

  it("frees its worker when it is cancelled or its scenario is deleted, and can start again", async () => {
    const { id, versionId } = await api.create(endless);
    const first = await start(api, versionId, "SHAPLEY");
    await first.reaches("RUNNING");
    await first.cancel();
    const second = await start(api, versionId, "SHAPLEY");
    await second.reaches("RUNNING");
    expect((await first.state()).status).toBe("CANCELLED");
    await api.query(`mutation { scenarioDelete(id: "${id}") { deletedId } }`);
    await (await start(api, (await api.create(small)).versionId, "SHAPLEY")).reaches("SUCCEEDED");
  });

  it("that keeps failing ends as FAILED, with the reason and without SQL", async () => {
    await sql(
      databaseUrl,
      "ALTER TABLE stored_results ADD CONSTRAINT refuses_all CHECK (false) NOT VALID",
    );
    const analysis = await start(api, (await api.create(small)).versionId, "SHAPLEY");
    await analysis.reaches("FAILED");
    expect((await analysis.state()).error).toBe(
      "It failed 3 times; the last cause was an internal error, which the worker has logged.",
    );
  });

  it("fails at its time limit", async () => {
    const { api } = await startTestServer({ COSTSHARE_JOB_TIME_LIMIT_MS: "200" });
    const analysis = await start(api, (await api.create(endless)).versionId, "NUCLEOLUS");
    await eventually(analysis.state).toMatchObject({
      status: "FAILED",
      error: expect.stringContaining("COSTSHARE_JOB_TIME_LIMIT_MS"),
    });
  });
});

describe("the queue", () => {
  it("keeps room for a newcomer, and then serves users in turn", async () => {
    const server = await startTestServer({ COSTSHARE_AUTH: "token" });
    const queue = async (user, situation, ...kinds) => {
      const { versionId } = await user.create(situation);
      const analyses = [];
      for (const kind of kinds) analyses.push(await start(user, versionId, kind));
      return analyses;
    };
    const [ann, bob, cy] = await Promise.all(
      ["ann", "bob", "cy"].map((name) => server.signUp(name)),
    );
    const [first, second] = await queue(ann, endless, "SHAPLEY", "NUCLEOLUS");
    await first.reaches("RUNNING");
    const [bobs] = await queue(bob, endless, "SHAPLEY");
    await bobs.reaches("RUNNING");
    const [latest] = await queue(cy, small, "SHAPLEY");
    expect([(await second.state()).status, (await latest.state()).status]).toEqual([
      "QUEUED",
      "QUEUED",
    ]);

    // Ann's second analysis is older, and would never end.
    await first.cancel();
    await latest.reaches("SUCCEEDED");
    await second.reaches("RUNNING");
    await server.close();
  });
});

describe("a worker", async () => {
  const { api, databaseUrl, db } = await startTestServer({
    ...NO_TIME,
    COSTSHARE_JOB_CONCURRENCY: "0",
  });
  const launchWorker = () => launchReady("worker", { DATABASE_URL: databaseUrl });

  it("can answer a health check", async () => {
    const port = await freePort();
    const worker = await launchReady("worker", {
      DATABASE_URL: databaseUrl,
      COSTSHARE_WORKER_HEALTH_PORT: String(port),
    });
    expect((await fetch(`http://127.0.0.1:${port}/readyz`)).status).toBe(200);
    expect((await worker.stop()).code).toBe(0);
  });

  it("that is stopped hands its job back, uncounted", async () => {
    const worker = await launchWorker();
    const analysis = await start(api, (await api.create(endless)).versionId, "SHAPLEY");
    await analysis.reaches("RUNNING");
    expect((await worker.stop()).code).toBe(0);
    expect(await db.analysis.findMany()).toMatchObject([{ status: "QUEUED", attempts: 0 }]);

    // As if three workers had since died on it.
    await db.analysis.updateMany({ data: { attempts: 3 } });
    const next = await launchWorker();
    await eventually(analysis.state).toMatchObject({
      status: "FAILED",
      error: expect.stringContaining("died 3 times"),
    });
    await next.stop();
  });

  it(
    "that is killed mid-job leaves it to another, with the right result",
    { timeout: 120_000 },
    async () => {
      const situation = generateSituation("seasonal", 80, 120);
      const { id, versionId } = await api.create(situation);
      const victim = await launchWorker();
      const analysis = await start(api, versionId, "SHAPLEY");
      await eventually(async () => (await analysis.state()).progress).toBeGreaterThan(0);
      await victim.stop("SIGKILL");
      expect((await analysis.state()).status).toBe("RUNNING");

      // As if its heartbeat had been silent for a while.
      await db.analysis.updateMany({ data: { heartbeatAt: new Date(Date.now() - 15_000) } });
      await launchWorker();
      const expected = texts(shapleyValue(gameOf(situation)).amounts());
      await eventually(analysis.state, 90_000).toMatchObject({ status: "SUCCEEDED" });
      const { game } = await api.read(
        id,
        "game { allocation(rule: SHAPLEY) { shares { amount } } }",
      );
      expect(game.allocation.shares.map(({ amount }) => amount)).toEqual(expected);
    },
  );
});
