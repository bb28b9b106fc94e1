import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { ThreadPool } from "../../src/compute/threadPool.js";
import { onGame } from "../support/client.js";
import { gameOf } from "../support/games.js";
import { eventually, launchReady } from "../support/processes.js";
import { emptyDatabase, scratchFolder } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

/** No exact rule finishes this in a test's lifetime. */
const endless = generateSituation("seasonal", 600, 40);

describe("past the time limit", async () => {
  const { api, services } = await startTestServer({ COSTSHARE_TIME_LIMIT_MS: "300" });

  it("that field alone is null, its error says what can help, and its thread stops", async () => {
    const { id } = await api.create(endless);
    const { data, errors } = await api.send(
      `{ scenario(id: "${id}") { game { grandCoalition { size } allocation(rule: SHAPLEY) { total } } } }`,
    );
    expect(data.scenario.game).toEqual({ grandCoalition: { size: 600 }, allocation: null });
    expect(errors).toMatchObject([
      {
        extensions: { code: "TIME_LIMIT" },
        message: expect.stringMatching(
          /0\.3 s\. Run it .*analysisStart\(kind: SHAPLEY\), or ask for shapleyEstimate/,
        ),
      },
    ]);
    await eventually(() => services.compute.ruleThreads.running).toBe(0);
  });

  it("an estimate is told a number of samples that it has time for", async () => {
    const { message } = await api.failure(onGame("shapleyEstimate(samples: 1000000) { total }"), {
      situation: endless,
    });
    // A sample of this game takes well over 0.1 ms.
    expect(Number(/such as (\d+)/.exec(message)[1])).toBeLessThan(3000);
  });

  it("an unsaved game is told to be saved first", async () => {
    const { message } = await api.failure(onGame("core { ranges { max } }"), {
      situation: endless,
    });
    expect(message).toMatch(/Save the game as a scenario.*CORE_RANGES/);
  });
});

describe("a running nucleolus", () => {
  it("holds up no other query, is shared by identical requests, and stops when the last hangs up", async () => {
    const { api, services } = await startTestServer({ COSTSHARE_TIME_LIMIT_MS: "600000" });
    const { ruleThreads } = services.compute;
    const { id } = await api.create(endless);
    const callers = [1, 2, 3].map(() => new AbortController());
    const query = `{ scenario(id: "${id}") { game { allocation(rule: NUCLEOLUS) { total } } } }`;
    const answers = Promise.allSettled(callers.map(({ signal }) => api.send(query, {}, signal)));
    const tasksAfterAQuery = async () => (
      await api.read(id, "game { core { isSingleton } }"),
      ruleThreads.running + ruleThreads.waiting
    );

    await eventually(() => services.games.lookups.hit).toBe(3);
    await eventually(() => ruleThreads.running).toBe(1);
    expect(await api.query("{ __typename }")).toEqual({ __typename: "Query" });
    expect(await tasksAfterAQuery()).toBe(1);
    callers[0].abort();
    callers[1].abort();
    expect(await tasksAfterAQuery()).toBe(1);
    callers[2].abort();
    await answers;
    await eventually(() => ruleThreads.running).toBe(0);
  });
});

describe("the thread pool", () => {
  it("has room for others while one request runs all that it may", async () => {
    const { api, services } = await startTestServer({ COSTSHARE_TIME_LIMIT_MS: "600000" });
    const greedy = new AbortController();
    const estimates = [1, 2, 3, 4, 5, 6].map(
      (seed) => `a${seed}: shapleyEstimate(samples: 1000000, seed: ${seed}) { total }`,
    );
    const abandoned = expect(
      api.send(onGame(estimates.join()), { situation: endless }, greedy.signal),
    ).rejects.toThrow();
    await eventually(() => services.compute.ruleThreads.running).toBe(4);
    const { owenPoint } = await api.solve(
      generateSituation("ties", 2, 2),
      "owenPoint { stability { inCore } }",
    );
    expect(owenPoint.stability.inCore).toBe(true);
    greedy.abort();
    await abandoned;
  });

  it("keeps its threads from require() of ES modules, in which ending one can abort the process", async () => {
    const probe = path.join(scratchFolder(), "probe.cjs");
    fs.writeFileSync(
      probe,
      'if (!require("worker_threads").isMainThread) require("fs").writeSync(2, `can require: ${process.features.require_module}`)',
    );
    const server = await launchReady("serve", {
      DATABASE_URL: await emptyDatabase(),
      NODE_OPTIONS: `--require "${probe}"`,
    });
    await server.api.solve(generateSituation("ties", 2, 2), "concavity { holds }");
    expect((await server.stop()).stderr).toContain("can require: false");
  });

  it("survives a task that is aborted after its thread has replied", async () => {
    const threads = new ThreadPool(1);
    const { situation } = gameOf(generateSituation("ties", 2, 2));
    const run = (signal) => threads.run("analysis", { situation, kind: "CONCAVITY" }, { signal });
    await run(new AbortController().signal);
    const late = new AbortController();
    const aborted = run(late.signal);
    // Holds up this thread, so that the reply is waiting when the abort comes.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    late.abort();
    await expect(aborted).rejects.toThrow();
    expect(await run(new AbortController().signal)).toEqual({ witness: null });
    await threads.close();
  });

  it("turns work away when its queue is full", async () => {
    const threads = new ThreadPool(1);
    const { situation } = gameOf(generateSituation("ties", 2, 2));
    const outcomes = await Promise.allSettled(
      Array.from({ length: 70 }, () =>
        threads.run(
          "analysis",
          { situation, kind: "CONCAVITY" },
          { signal: new AbortController().signal },
        ),
      ),
    );
    await threads.close();
    expect(outcomes.map((outcome) => outcome.reason?.code)).toEqual([
      ...Array(65).fill(undefined),
      ...Array(5).fill("UNAVAILABLE"),
    ]);
  });
});
