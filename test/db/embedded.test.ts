import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { Cluster } from "../../src/db/embedded/cluster.js";
import { openEmbeddedPostgres } from "../../src/db/embedded/embeddedPostgres.js";
import { AS_POSTGRES_USER } from "../../src/db/embedded/postgresUser.js";
import { cases } from "../support/games.js";
import { costshare, environmentWith, eventually, launchReady } from "../support/processes.js";
import { closeAfterAll, scratchFolder, sql } from "../support/resources.js";

const settings = { COSTSHARE_DATA_DIR: path.join(scratchFolder(), "a folder's name") };
const cluster = new Cluster(settings.COSTSHARE_DATA_DIR);
const namesOn = async ({ api }) =>
  (await api.query("{ scenarios { nodes { name } } }")).scenarios.nodes.map(({ name }) => name);
const postgresPid = () =>
  parseInt(fs.readFileSync(path.join(cluster.folder, "data/postmaster.pid"), "utf8"));

// One database through its life: each test goes on from the one before.
describe("the embedded database", () => {
  let server;

  it("starts with the examples", async () => {
    server = await launchReady("serve", settings);
    expect(await namesOn(server)).toEqual([
      "Dairy pool",
      "Butter pool",
      "Example 4.4",
      "Example 4.2",
    ]);
    const { paper, butter } = await server.api.query(`{
      paper: scenario(name: "Example 4.4") { game { coalitions { nodes { cost } } owenPoint { shares { amount } } } }
      butter: scenario(name: "Butter pool") { game { grandCoalition { plan { sourcing } } core { isSingleton } } }
    }`);
    expect(paper.game.coalitions.nodes.map(({ cost }) => cost)).toEqual([
      "7",
      "28",
      "8",
      "21",
      "15",
      "22",
      "29",
    ]);
    expect(paper.game.owenPoint.shares.map(({ amount }) => amount)).toEqual(["7", "14", "8"]);
    expect(new Set(butter.game.grandCoalition.plan.map(({ sourcing }) => sourcing)).size).toBe(3);
    expect(butter.game.core.isSingleton).toBe(false);
  });

  it("is on loopback, behind a password, and knows the case of every letter", async () => {
    const url = cluster.url(cluster.lastPort());
    expect(
      await sql(
        url,
        "SELECT current_setting('listen_addresses') AS hosts, lower('Ü'), current_setting('server_version') AS version",
      ),
    ).toEqual([
      // Another major version cannot open these files, so it needs an upgrade path first.
      { hosts: "127.0.0.1", lower: "ü", version: expect.stringMatching(/^18\./) },
    ]);
    await expect(
      sql(Object.assign(new URL(url), { password: "wrong" }).href, "SELECT 1"),
    ).rejects.toThrow("password authentication failed");
    expect(fs.statSync(cluster.folder).mode & 0o077).toBe(0);
  });

  it("is refused to a second server", async () => {
    expect(await costshare(["serve"], settings)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: .*another Costshare has it open.*\n$/),
    });
  });

  it("comes back by itself when Postgres is killed, and logs what keeps it from that", async () => {
    const killed = postgresPid();
    const extraSettings = path.join(cluster.folder, "data/postgresql.auto.conf");
    fs.writeFileSync(extraSettings, "nonsense");
    process.kill(killed, "SIGKILL");
    await eventually(() => server.output.stderr).toMatch(
      /Cannot start the embedded database again: .*postgresql.auto.conf/,
    );
    fs.writeFileSync(extraSettings, "");
    await eventually(postgresPid).not.toBe(killed);
    await eventually(async () => (await fetch(`${server.url}/readyz`)).status).toBe(200);
  });

  it("is not orphaned by kill -9, and keeps what was saved and deleted", async () => {
    await server.api.create(cases["one-player"].situation, { name: "Mine" });
    const { scenario } = await server.api.query('{ scenario(name: "Example 4.2") { id } }');
    await server.api.query(`mutation { scenarioDelete(id: "${scenario.id}") { deletedId } }`);
    const port = cluster.lastPort();
    await server.stop("SIGKILL");
    await eventually(() => cluster.isLocked()).toBe(false);
    expect((await costshare(["worker"], settings)).stderr).toContain("Start one first");

    server = await launchReady("serve", settings);
    expect(await namesOn(server)).toEqual(["Mine", "Dairy pool", "Butter pool", "Example 4.4"]);
    expect(cluster.lastPort()).toBe(port);
  });

  it("stops with the server", async () => {
    expect((await server.stop("SIGINT")).code).toBe(0);
    expect(cluster.isLocked()).toBe(false);
  });

  it("opens as a copy, with the lock of a power cut whose number another process has", async () => {
    const copy = scratchFolder();
    execFileSync("cp", ["-R", cluster.folder, copy]);
    fs.chmodSync(path.join(copy, "postgres/data"), 0o755);
    const bystander = spawn("sleep", ["600"], AS_POSTGRES_USER);
    closeAfterAll(() => bystander.kill());
    fs.writeFileSync(path.join(copy, "postgres/data/postmaster.pid"), `${bystander.pid}\n`);
    const { url, stop } = await openEmbeddedPostgres(copy);
    expect(await sql(url, "SELECT FROM scenarios").finally(stop)).toHaveLength(4);
  });

  it("stops when npm start is told to", async () => {
    // Its pre-script has already run, for these tests.
    const npm = spawn("npm", ["start", "--ignore-scripts"], { env: environmentWith(settings) });
    await eventually(() => cluster.isLocked()).toBe(true);
    npm.kill("SIGTERM");
    await eventually(() => cluster.isLocked()).toBe(false);
  });
});
