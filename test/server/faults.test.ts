import { once } from "node:events";
import net from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { describe, expect, it } from "vitest";
import { connect } from "../../src/db/database.js";
import { findBinaries } from "../../src/db/embedded/binaries.js";
import { Cluster } from "../../src/db/embedded/cluster.js";
import { freePort, startPostmaster } from "../../src/db/embedded/postmaster.js";
import { outageOf } from "../../src/db/errors.js";
import { clientOf, setDemand } from "../support/client.js";
import { cases, player } from "../support/games.js";
import { costshare, eventually, launchReady } from "../support/processes.js";
import { closeAfterAll, emptyDatabase, scratchFolder, sql } from "../support/resources.js";
import { cursorOf, socketTo } from "../support/sockets.js";

const { situation } = cases["paper-example-4-4"];

/** Stops commits half-way, after their version and periods are written and before their players are. */
async function holdCommits(url, table = "players") {
  const client = new pg.Client({ connectionString: url }).on("error", () => undefined);
  await client.connect();
  await client.query(`BEGIN; LOCK ${table} IN SHARE MODE`);
  const waiting = () =>
    sql(
      url,
      "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
    );
  return { holds: (count) => eventually(waiting).toHaveLength(count), release: () => client.end() };
}

describe("kill -9 during commits", () => {
  /** Every value of version `number` is that number, so a partial version shows. */
  const numbered = (number) => ({
    players: Array.from({ length: 30 }, (_, index) =>
      player(`P${index}`, Array(20).fill(number), { holdingCost: [index] }),
    ),
  });

  it("loses no acknowledged version, and leaves no partial one", async () => {
    const settings = { COSTSHARE_DATA_DIR: scratchFolder() };
    const victim = await launchReady("serve", settings);
    const scenarios = await Promise.all(
      [1, 2, 3].map(async () => ({ ...(await victim.api.create(numbered(1))), acknowledged: 1 })),
    );
    const writers = Promise.allSettled(
      scenarios.map(async (scenario) => {
        while (scenario.acknowledged < 90) {
          const baseVersion = scenario.acknowledged;
          scenario.acknowledged = (
            await victim.api.commit(scenario.id, {
              baseVersion,
              situation: numbered(baseVersion + 1),
            })
          ).version.number;
        }
      }),
    );
    await eventually(() => scenarios[0].acknowledged).toBeGreaterThan(5);
    await victim.stop("SIGKILL");
    expect((await writers).map(({ status }) => status)).toEqual([
      "rejected",
      "rejected",
      "rejected",
    ]);

    const { api } = await launchReady("serve", settings);
    for (const { id, acknowledged } of scenarios) {
      const { nodes } = (
        await api.read(id, "versions(first: 100) { nodes { number game { players { demand } } } }")
      ).versions;
      expect(nodes.length).toBeOneOf([acknowledged, acknowledged + 1]);
      for (const { number, game } of nodes) {
        expect(game.players.flatMap(({ demand }) => demand)).toEqual(
          Array(600).fill(String(number)),
        );
      }
    }
  });

  it("leaves no trace, and no lock, of a commit that was half written", async () => {
    const DATABASE_URL = await emptyDatabase();
    const [victim, survivor] = await Promise.all(
      [1, 2].map(() => launchReady("serve", { DATABASE_URL })),
    );
    const { id } = await victim.api.create(situation);
    const hold = await holdCommits(DATABASE_URL);
    const lost = expect(
      victim.api.commit(id, { baseVersion: 1, message: "Lost", edits: setDemand("P1", 1, 1) }),
    ).rejects.toThrow();
    await hold.holds(1);
    await Promise.all([victim.stop("SIGKILL"), lost]);
    await hold.release();
    const { version } = await survivor.api.commit(id, {
      baseVersion: 1,
      message: "Kept",
      edits: setDemand("P1", 1, 2),
    });
    expect(version).toMatchObject({ number: 2, message: "Kept" });
  });
});

describe("SIGTERM", () => {
  it("refuses new requests, and finishes those under way", async () => {
    const DATABASE_URL = await emptyDatabase();
    const server = await launchReady("serve", { DATABASE_URL });
    const { id } = await server.api.create(situation);
    const hold = await holdCommits(DATABASE_URL);
    const underWay = server.api.commit(id, { baseVersion: 1, edits: setDemand("P1", 1, 1) });
    await hold.holds(1);
    const ended = server.stop("SIGTERM");
    await eventually(() =>
      fetch(`${server.url}/healthz`).then(
        ({ ok }) => ok,
        () => false,
      ),
    ).toBe(false);
    await hold.release();
    expect([(await underWay).version.number, (await ended).code]).toEqual([2, 0]);
  });
});

describe("a restart of Postgres", () => {
  it("gives UNAVAILABLE meanwhile, and then queries, commits, jobs and subscriptions work again", async () => {
    const [binaries, cluster] = [findBinaries(), new Cluster(scratchFolder())];
    cluster.createIfMissing(binaries.initdb);
    const port = await freePort();
    let postgres = await startPostmaster(binaries, cluster, port);
    closeAfterAll(() => postgres.stop());

    const { api, url } = await launchReady("serve", { DATABASE_URL: cluster.url(port) });
    const { id, versionId } = await api.create(situation);
    const statuses = () =>
      Promise.all(
        ["healthz", "readyz", "metrics"].map(
          async (path) => (await fetch(`${url}/${path}`)).status,
        ),
      );
    const COMMIT = `mutation { scenarioCommit(id: "${id}", input: { baseVersion: 1, edits: { removePlayers: ["P1"] } }) { version { number } } }`;

    const { updates } = socketTo(api).subscribe(
      `{ events(after: "${await cursorOf(api, "local")}") { kind versionNumber } }`,
    );
    await api.change(`scenarioTag(id: "${id}", tag: "before", version: 1)`);
    await eventually(() => updates).toHaveLength(1);

    // The database goes away just as an analysis ends, and in the middle of a commit.
    const results = await holdCommits(cluster.url(port), "stored_results");
    await api.query(
      `mutation { analysisStart(versionId: "${versionId}", kind: NUCLEOLUS) { userErrors { code } } }`,
    );
    await results.holds(1);
    const hold = await holdCommits(cluster.url(port));
    const interrupted = api.failure(COMMIT);
    await hold.holds(2);
    await postgres.stop();
    expect((await interrupted).code).toBe("UNAVAILABLE");
    expect((await api.failure("{ scenarios { totalCount } }")).code).toBe("UNAVAILABLE");
    expect(await statuses()).toEqual([200, 503, 200]);
    const { db, close } = connect(cluster.url(port));
    expect(await db.$queryRaw`SELECT`.catch(outageOf).finally(close)).toContain(
      "cannot be reached",
    );

    postgres = await startPostmaster(binaries, cluster, port);
    await eventually(statuses).toEqual([200, 200, 200]);
    expect((await api.query(COMMIT)).scenarioCommit.version.number).toBe(2);
    await eventually(() => updates).toEqual([
      { kind: "TAG_SET", versionNumber: 1 },
      { kind: "VERSION_COMMITTED", versionNumber: 2 },
    ]);
    await api.query(
      `mutation { analysisStart(versionId: "${versionId}", kind: SHAPLEY) { userErrors { code } } }`,
    );
    await eventually(() =>
      api.read(id, "version(number: 1) { analysis(kind: SHAPLEY) { status } }"),
    ).toMatchObject({
      version: { analysis: { status: "SUCCEEDED" } },
    });
    await eventually(() => sql(cluster.url(port), "SELECT status, attempts FROM analyses")).toEqual(
      Array(2).fill({ status: "SUCCEEDED", attempts: 1 }),
    );
  });
});

/** A way to the database whose open connections can fall silent, as after a failover. */
async function relayTo(url) {
  const { hostname, port } = new URL(url);
  const sockets = [];
  const relay = net.createServer({ allowHalfOpen: true }, (near) => {
    const far = net.connect(Number(port), hostname);
    sockets.push(...[near, far].map((socket) => socket.on("error", () => undefined)));
    near.pipe(far).pipe(near);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  closeAfterAll(() => (sockets.forEach((socket) => socket.destroy()), relay.close()));
  return {
    url: Object.assign(new URL(url), { host: `127.0.0.1:${relay.address().port}` }).href,
    fallSilent: () => sockets.forEach((socket) => socket.unpipe().pause()),
  };
}

// One server through several faults: each test goes on from the one before.
describe("a database in trouble", async () => {
  const TIMEOUT_MS = 1200;
  const url = await emptyDatabase();
  const relay = await relayTo(url);
  const server = await launchReady("serve", {
    DATABASE_URL: relay.url,
    COSTSHARE_DB_TIMEOUT_MS: String(TIMEOUT_MS),
  });
  const { api } = server;
  const { id } = await api.create(situation);
  const commit = (baseVersion) =>
    api.send(
      `mutation { scenarioCommit(id: "${id}", input: { baseVersion: ${baseVersion}, edits: { scale: [{ series: DEMAND, factor: 2 }] } }) { version { number } } }`,
    );
  const savedAs = (number) => ({ data: { scenarioCommit: { version: { number } } } });
  const unavailable = (cause) => ({
    errors: [{ message: expect.stringContaining(cause), extensions: { code: "UNAVAILABLE" } }],
  });

  it("is waited for while it is only slow", async () => {
    const hold = await holdCommits(url);
    const slow = commit(1);
    await hold.holds(1);
    await sleep(TIMEOUT_MS);
    await hold.release();
    expect(await slow).toMatchObject(savedAs(2));
  });

  it("is named as full", async () => {
    await sql(
      url,
      `DO $$ BEGIN
        CREATE FUNCTION fill() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
        CREATE TRIGGER fill BEFORE INSERT ON players EXECUTE FUNCTION fill();
      END $$`,
    );
    expect(await commit(2)).toMatchObject(unavailable("disk is full"));
    await sql(url, "DROP FUNCTION fill CASCADE");
  });

  it("is named as read-only, and is written to again once it is not", async () => {
    const [{ name }] = await sql(url, "SELECT current_database() AS name");
    const setReadOnly = (value) =>
      sql(
        `${url}${url.includes("?") ? "&" : "?"}options=--default_transaction_read_only=off`,
        `ALTER DATABASE ${name} SET default_transaction_read_only = ${value}`,
      );
    await setReadOnly(true);
    await sql(
      url,
      "SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()",
    );
    await eventually(() => commit(2)).toMatchObject(unavailable("read-only"));
    await setReadOnly(false);
    await eventually(() => commit(2)).toMatchObject(savedAs(3));
  });

  it("that falls silent fails the request under way, and loses its connections and their locks", async () => {
    const { updates } = socketTo(api).subscribe(
      `{ events(after: "${await cursorOf(api, "local")}") { kind } }`,
    );
    await api.change(`scenarioTag(id: "${id}", tag: "before", version: 1)`);
    await eventually(() => updates).toHaveLength(1);
    const hold = await holdCommits(url);
    const interrupted = commit(3);
    await hold.holds(1);
    relay.fallSilent();
    await hold.release();
    expect(await interrupted).toMatchObject(unavailable("cannot be reached"));
    await eventually(() => commit(3)).toMatchObject(savedAs(4));
    await eventually(() => updates).toEqual([{ kind: "TAG_SET" }, { kind: "VERSION_COMMITTED" }]);
  });

  it("does not hold up SIGTERM", async () => {
    relay.fallSilent();
    expect((await server.stop("SIGTERM")).code).toBe(0);
  });
});

describe("two servers on one database", () => {
  it("migrate it at once, and each sees the other's commits, deletions and revoked tokens", async () => {
    const settings = { DATABASE_URL: await emptyDatabase(), COSTSHARE_AUTH: "token" };
    const servers = await Promise.all([1, 2].map(() => launchReady("serve", settings)));
    const token = (await costshare(["user", "add", "ann"], settings)).stdout.trim();
    const [one, other] = servers.map(({ url }) => clientOf(url, token));

    const { id } = await one.create(situation);
    const totalOnOther = async () =>
      (await other.read(id, "game { owenPoint { total } }"))?.game.owenPoint.total;
    expect(await totalOnOther()).toBe("29");
    await one.commit(id, { baseVersion: 1, edits: { removePlayers: ["P1"] } });
    expect(await totalOnOther()).toBe("22");
    await one.query(`mutation { scenarioDelete(id: "${id}") { deletedId } }`);
    expect(await totalOnOther()).toBeUndefined();

    const { viewer } = await other.query("{ viewer { tokens { id } } }");
    await one.query(`mutation { tokenRevoke(id: "${viewer.tokens[0].id}") { deletedId } }`);
    expect((await other.send("{ __typename }")).status).toBe(401);
  });
});
