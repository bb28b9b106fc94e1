import pg from "pg";
import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { Turns } from "../../src/compute/turns.js";
import { onGame, setDemand } from "../support/client.js";
import { eventually } from "../support/processes.js";
import { sql } from "../support/resources.js";
import { startTestServer } from "../support/server.js";
import { cursorOf, socketTo } from "../support/sockets.js";

const server = await startTestServer({
  COSTSHARE_AUTH: "token",
  COSTSHARE_TIME_LIMIT_MS: "600000",
});
const { turns, largeRequests } = server.services;
const [ann, bob] = [await server.signUp("ann"), await server.signUp("bob")];

const small = generateSituation("seasonal", 10, 2);
/** Makes a large answer from the small game. */
const EVERY_SPLIT = "game { pmas(first: 1000) { nodes { shares { amount } } } }";

describe("turns", () => {
  it("go to whoever holds the fewest, and the last one only to a newcomer", async () => {
    const uploads = new Turns("upload");
    const served = [];
    const ends = {};
    const settled = () => new Promise(setImmediate).then(() => served.splice(0));
    const ask = (user, name) =>
      uploads.take(user, (ends[name] = new AbortController()).signal).then(
        () => served.push(name),
        () => served.push(`no ${name}`),
      );

    ["a1", "a2", "a3", "a4", "a5"].forEach((name) => ask(1, name));
    ["b1", "b2"].forEach((name) => ask(2, name));
    ask(3, "c1");
    expect(await settled()).toEqual(["a1", "a2", "a3", "b1"]);
    ends.a1.abort();
    expect(await settled()).toEqual(["c1"]);
    ends.c1.abort();
    expect(await settled()).toEqual([]);
    ends.a4.abort();
    ends.b1.abort();
    expect(await settled()).toEqual(["no a4", "b2"]);
    Object.values(ends).forEach((end) => end.abort());
    expect([uploads.running, uploads.waiting]).toEqual([0, 0]);
  });

  it("are refused only to the user whose queue is full", async () => {
    const files = new Turns("files");
    const held = Array.from({ length: 101 }, () => new AbortController());
    const queue = Promise.allSettled(held.map(({ signal }) => files.take(1, signal)));
    await expect(files.take(1, held[0].signal)).rejects.toMatchObject({ code: "UNAVAILABLE" });
    await files.take(2, held[0].signal);
    held.forEach((end) => end.abort());
    await queue;
  });
});

describe("a request that proves large", () => {
  it("makes each of its changes once, and answers as if it had not moved", async () => {
    const { id, versionId } = await ann.create(small);
    expect(largeRequests.caches).toEqual([]);
    const { before, agreed, after } = await ann.query(`mutation {
      before: tokenCreate(label: "before") { secret token { createdAt } }
      agreed: agreementCreate(input: { versionId: "${versionId}", rule: OWEN }) { agreement { total version { tags ${EVERY_SPLIT} } } }
      after: scenarioTag(id: "${id}", tag: "after", version: 1) { version { tags } }
    }`);
    expect(largeRequests.caches).toHaveLength(1);

    const { agreements, game } = await ann.read(id, `agreements { total } ${EVERY_SPLIT}`);
    expect(game.pmas.nodes).toHaveLength(1000);
    expect([agreed.agreement]).toEqual(
      agreements.map(({ total }) => ({ total, version: { tags: [], game } })),
    );
    expect(after.version.tags).toEqual(["after"]);
    const { viewer } = await ann.query("{ viewer { tokens { createdAt } } }");
    expect(viewer.tokens.slice(1)).toEqual([before.token]);
  });

  it("may be the update of a subscription", async () => {
    const { updates, stop } = socketTo(ann).subscribe(
      `{ events(after: "${await cursorOf(ann, "ann")}") { kind version { ${EVERY_SPLIT} } } }`,
    );
    const { id } = await ann.create(small);
    await ann.change(`scenarioUpdate(id: "${id}", archived: true)`);
    await eventually(() => updates.length).toBe(2);
    expect(updates).toEqual([
      { kind: "SCENARIO_CREATED", version: await ann.read(id, EVERY_SPLIT) },
      { kind: "SCENARIO_ARCHIVED", version: null },
    ]);
    stop();
  });

  it("may be an update that fails more often than there are turns, and still arrives", async () => {
    const after = await cursorOf(ann, "ann");
    await ann.create(small);
    const locker = new pg.Client({ connectionString: server.databaseUrl });
    await locker.connect();
    await locker.query("BEGIN; LOCK tags");
    const { updates, stop } = socketTo(ann).subscribe(
      `{ events(after: "${after}") { version { tags ${EVERY_SPLIT} } } }`,
    );
    const ended = new Set();
    await eventually(async () => {
      const waiting = await sql(
        server.databaseUrl,
        "SELECT pid, pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
      );
      for (const { pid } of waiting) ended.add(pid);
      return ended.size;
    }).toBe(4);
    await locker.end();
    await eventually(() => updates).toMatchObject([{ version: { tags: [] } }]);
    stop();
  });

  it("may come without a length", async () => {
    const body = JSON.stringify({
      query: "{ viewer { name } }",
      variables: { unused: "x".repeat(1e6) },
    });
    const response = await fetch(`${server.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", authorization: `Bearer ${ann.token}` },
      body: new Blob([body]).stream(),
      duplex: "half",
    });
    expect(await response.json()).toEqual({ data: { viewer: { name: "ann" } } });
  });
});

describe("beside one user's load", () => {
  it("another's large request and nucleolus get their turns, and survive the end of the first's thread", async () => {
    const hogs = [1, 2, 3].map((request) =>
      ann.send(
        onGame(
          [1, 2, 3, 4]
            .map(
              (seed) =>
                `a${seed}: shapleyEstimate(samples: 1000000, seed: ${10 * request + seed}) { total }`,
            )
            .join(),
        ),
        { situation: generateSituation("seasonal", 600, 40) },
      ),
    );
    await eventually(() => [turns("large").running, turns("large").waiting]).toEqual([2, 1]);
    await eventually(() => turns("rules").running + turns("rules").waiting).toBe(8);

    const { id } = await bob.create(small);
    const bobs = `${EVERY_SPLIT} latest { game { allocation(rule: NUCLEOLUS) { total } } }`;
    const answer = await bob.read(id, bobs);
    expect(answer.game.pmas.nodes).toHaveLength(1000);

    await largeRequests.threads[0].worker.terminate();
    for (const hog of await Promise.all(hogs)) {
      expect(hog).toMatchObject({ status: 503, errors: [{ extensions: { code: "UNAVAILABLE" } }] });
    }
    await eventually(() => ["upload", "large", "rules"].map((kind) => turns(kind).running)).toEqual(
      [0, 0, 0],
    );
    expect(await bob.read(id, bobs)).toEqual(answer);
  });

  it("another finds a connection, however many commits wait for a lock", async () => {
    const { id } = await ann.create(small);
    const locker = new pg.Client({ connectionString: server.databaseUrl });
    await locker.connect();
    await locker.query("BEGIN; SELECT FROM scenarios FOR UPDATE");
    const commits = Array.from({ length: 12 }, (_, index) =>
      ann.commit(id, {
        baseVersion: 1,
        merge: true,
        prefer: "SOURCE",
        edits: setDemand("F1", 1, index),
      }),
    );
    const blocked = async () =>
      (
        await sql(
          server.databaseUrl,
          "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
        )
      ).length;
    await eventually(blocked).toBeGreaterThanOrEqual(3);
    await bob.create(small);
    expect(await blocked()).toBe(3);
    await locker.end();
    expect((await Promise.all(commits)).map(({ saved }) => saved)).toEqual(Array(12).fill(true));
  });
});
