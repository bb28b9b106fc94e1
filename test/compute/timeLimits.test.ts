import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { ThreadPool } from "../../src/compute/threadPool.js";
import { TURN_KINDS } from "../../src/compute/turns.js";
import { onGame } from "../support/client.js";
import { gameOf } from "../support/games.js";
import { eventually, launchReady } from "../support/processes.js";
import { emptyDatabase, scratchFolder } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

/** No exact rule finishes this in a test's lifetime, and once saved it is small enough for the main thread. */
const endless = generateSituation("seasonal", 600, 10);
const tiny = generateSituation("ties", 2, 2);

describe("past the time limit", async () => {
  const { api, services } = await startTestServer({ COSTSHARE_TIME_LIMIT_MS: "300" });
  // On a busy machine, starting a thread would take up the whole limit.
  const startThread = () =>
    services.compute.threads.rules.run(
      "analysis",
      { situation: gameOf(tiny).situation, kind: "CONCAVITY" },
      { signal: new AbortController().signal },
    );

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
    await eventually(() => services.turns("rules").running).toBe(0);
  });

  it("an estimate is told a number of samples that it has time for", async () => {
    const { id } = await api.create(endless);
    await startThread();
    const { message } = await api.failure(
      `{ scenario(id: "${id}") { game { shapleyEstimate(samples: 1000000) { total } } } }`,
    );
    // A sample of this game takes well over 0.1 ms.
    expect(Number(/such as (\d+)/.exec(message)[1])).toBeLessThan(3000);
  });

  it("a computation that only waited for a thread is still done", async () => {
    await startThread();
    const others = new AbortController();
    for (let user = 0; user < TURN_KINDS.rules.size; user++) {
      await services.takeTurn("rules", -user, others.signal);
    }
    const answer = api.solve(tiny, "concavity { holds }");
    await eventually(() => services.turns("rules").waiting).toBe(1);
    await sleep(400);
    others.abort();
    expect(await answer).toEqual({ concavity: { holds: true } });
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
    const ruleThreads = services.turns("rules");
    const { id } = await api.create(endless);
    const callers = [1, 2, 3].map(() => new AbortController());
    const query = `{ scenario(id: "${id}") { game { allocation(rule: NUCLEOLUS) { total } } } }`;
    const answers = Promise.allSettled(callers.map(({ signal }) => api.send(query, {}, signal)));
    const tasksAfterAQuery = async () => (
      await api.read(id, "game { core { isSingleton } }"),
      ruleThreads.running + ruleThreads.waiting
    );

    await eventually(() => services.games.lookups.hit + services.games.lookups.miss).toBe(3);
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
    await eventually(() => services.turns("rules").running).toBe(4);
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
});
