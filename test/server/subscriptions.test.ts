import { once } from "node:events";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import WebSocket from "ws";
import { clientOf, setDemand } from "../support/client.js";
import { cases } from "../support/games.js";
import { eventually } from "../support/processes.js";
import { sql } from "../support/resources.js";
import { startTestServer } from "../support/server.js";
import { cursorOf, socketTo, socketUrl } from "../support/sockets.js";

const { situation } = cases["paper-example-4-4"];
const one = await startTestServer({ COSTSHARE_AUTH: "token" });
const other = await startTestServer({
  DATABASE_URL: one.databaseUrl,
  COSTSHARE_AUTH: "token",
  COSTSHARE_JOB_CONCURRENCY: "0",
  COSTSHARE_MAX_SOCKETS_PER_USER: "2",
  COSTSHARE_RATE_LIMIT: "60",
});

let users = 0;

/** A new user with a scenario, who writes on one server and listens on the other. */
async function newcomer() {
  const name = `user ${++users}`;
  const api = await one.signUp(name);
  const { id, versionId } = await api.create(situation);
  const after = await cursorOf(api, name);
  let baseVersion = 1;
  const commit = () => api.commit(id, { baseVersion, edits: setDemand("P1", 1, baseVersion++) });
  const socket = () => socketTo({ url: other.url, token: api.token });
  const listen = (fields = "versionNumber") =>
    socket().subscribe(`{ events(after: "${after}") { ${fields} } }`);
  return { name, api, id, versionId, after, commit, socket, listen };
}

/** A socket with no client on top, once the server has accepted its login. */
async function bareSocket(token, headers = {}) {
  const socket = new WebSocket(socketUrl(other.url), "graphql-transport-ws", {
    headers: { authorization: `Bearer ${token}`, ...headers },
  });
  await once(socket, "open");
  onTestFinished(() => socket.terminate());
  socket.send('{"type":"connection_init"}');
  await once(socket, "message");
  return socket;
}

describe("a subscriber to events", () => {
  it("sees a commit made on another server, and resumes from a cursor", async () => {
    const { commit, listen, socket } = await newcomer();
    const first = listen("cursor actor { name } version { game { owenPoint { total } } }");
    await commit();
    await eventually(() => first.updates).toMatchObject([
      { version: { game: { owenPoint: { total: "31" } } } },
    ]);
    first.stop();
    await commit();
    const { updates } = socket().subscribe(
      `{ events(after: "${first.updates[0].cursor}") { versionNumber } }`,
    );
    await commit();
    await eventually(() => updates).toEqual([{ versionNumber: 3 }, { versionNumber: 4 }]);
  });

  it("gets each of many racing changes once, in the order of the log", async () => {
    const { api, listen } = await newcomer();
    const { updates } = listen("id");
    await Promise.all(Array.from({ length: 60 }, () => api.create(situation)));
    const { viewer } = await api.query(
      "{ viewer { teams { events(first: 60) { nodes { id } } } } }",
    );
    await eventually(() => updates).toEqual(viewer.teams[0].events.nodes.reverse());
  });

  it("misses nothing while the server is not listening", async () => {
    const { commit, listen } = await newcomer();
    const { updates } = listen();
    await commit();
    const listeners = (what) =>
      sql(
        one.databaseUrl,
        `SELECT ${what} FROM pg_stat_activity WHERE datname = current_database() AND query IN ('LISTEN costshare', 'SELECT')`,
      );
    await eventually(() => listeners("pid")).toHaveLength(1);
    await listeners("pg_terminate_backend(pid)");
    await commit();
    await eventually(() => updates).toEqual([{ versionNumber: 2 }, { versionNumber: 3 }]);
  });

  it("gets nothing more once its token is revoked", async () => {
    const { api, after, commit } = await newcomer();
    const { tokenCreate } = await api.query(
      'mutation { tokenCreate(label: "tab") { secret token { id } } }',
    );
    const { updates, ended } = socketTo({ url: other.url, token: tokenCreate.secret }).subscribe(
      `{ events(after: "${after}") { versionNumber } }`,
    );
    await commit();
    await eventually(() => updates).toHaveLength(1);
    await api.query(`mutation { tokenRevoke(id: "${tokenCreate.token.id}") { deletedId } }`);
    await commit();
    expect(await ended).toBeOneOf(["UNAUTHENTICATED", 4403]);
    expect(updates).toHaveLength(1);
  });

  it("gets nothing more once it is removed from the team", async () => {
    const [host, guest] = [await newcomer(), await newcomer()];
    const member = `team: "${host.name}", user: "${guest.name}"`;
    await host.api.query(`mutation { teamSetMember(${member}, role: VIEWER) { team { id } } }`);
    const { updates, ended } = guest
      .socket()
      .subscribe(`{ events(team: "${host.name}", after: "${host.after}") { kind } }`);
    await eventually(() => updates).toHaveLength(1);
    await host.api.query(`mutation { teamRemoveMember(${member}) { team { id } } }`);
    await host.commit();
    expect([await ended, updates]).toEqual(["NOT_FOUND", [{ kind: "MEMBER_SET" }]]);
  });
});

it("a subscriber to an analysis follows it to its end", async () => {
  const { api, versionId, socket } = await newcomer();
  const { analysisStart } = await api.query(
    `mutation { analysisStart(versionId: "${versionId}", kind: SHAPLEY) { analysis { id } } }`,
  );
  const { updates, ended } = socket().subscribe(
    `{ analysisProgress(id: "${analysisStart.analysis.id}") { status progress } }`,
  );
  expect([await ended, updates.at(-1)]).toEqual(["complete", { status: "SUCCEEDED", progress: 1 }]);
});

describe("a socket", () => {
  it("refuses what HTTP would, and what is no subscription", async () => {
    const [{ api, socket }, stranger] = [await newcomer(), await newcomer()];
    const { subscribe } = socket();
    const codes = await Promise.all(
      [
        `{ events(after: "${stranger.after}") { id } }`,
        "{ events { nothing } }",
        "{ events {",
        `{ events { ${Array.from({ length: 101 }, (_, at) => `a${at}: id`)} } }`,
        'mutation { teamCreate(name: "by socket") { team { id } } }',
      ].map((selection) => subscribe(selection).ended),
    );
    expect(codes).toEqual([
      "INVALID_INPUT",
      "INVALID_INPUT",
      "INVALID_INPUT",
      "LIMIT_EXCEEDED",
      "INVALID_INPUT",
    ]);
    expect((await api.failure("subscription { events { id } }")).message).toContain(
      "needs a WebSocket",
    );
  });

  it("is refused to another site's page, and with logins off under another host name", async () => {
    const { api } = await newcomer();
    await expect(bareSocket(api.token, { origin: "https://evil.example" })).rejects.toThrow("403");
    await expect(bareSocket("costshare_wrong")).rejects.toThrow("401");
    await bareSocket(api.token, { origin: "https://plan.example", host: "plan.example" });
    const open = await startTestServer({
      DATABASE_URL: one.databaseUrl,
      COSTSHARE_JOB_CONCURRENCY: "0",
    });
    const rebound = new WebSocket(socketUrl(open.url), {
      headers: { origin: "http://evil.example", host: "evil.example" },
    });
    await expect(once(rebound, "open")).rejects.toThrow("403");
  });

  it("counts toward its user's limit until it closes", async () => {
    const { api, commit, listen } = await newcomer();
    const [first] = [await bareSocket(api.token), await bareSocket(api.token)];
    expect(await listen().ended).toBe(1008);
    await once((first.close(), first), "close");
    await commit();
    const { updates } = listen();
    await eventually(() => updates).toHaveLength(1);
  });

  it("has at most 20 subscriptions, and each counts toward the rate of requests", async () => {
    const { api, socket } = await newcomer();
    const { subscribe } = socket();
    const streams = Array.from({ length: 21 }, () => subscribe("{ events { id } }"));
    expect(await Promise.race(streams.map(({ ended }) => ended))).toBe("LIMIT_EXCEEDED");
    const http = clientOf(other.url, api.token);
    const answers = await Promise.all(
      Array.from({ length: 45 }, () => http.send("{ __typename }")),
    );
    expect(answers.filter(({ status }) => status === 200)).toHaveLength(40);
    expect(await socket().subscribe("{ events { id } }").ended).toBe("LIMIT_EXCEEDED");
  });

  it.each([
    ["too large a message", (socket) => socket.send("x".repeat(70_000)), 1009],
    [
      "too many",
      (socket) => Array.from({ length: 401 }, () => socket.send('{"type":"pong"}')),
      1008,
    ],
    ["nonsense", (socket) => socket.send("?"), 4400],
  ])("is closed for %s", async (_, misbehave, code) => {
    const socket = await bareSocket((await newcomer()).api.token);
    misbehave(socket);
    expect((await once(socket, "close"))[0]).toBe(code);
  });

  it("is cut off if its client stops reading", async () => {
    const { api } = await newcomer();
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    onTestFinished(() => vi.useRealTimers());
    const socket = await bareSocket(api.token);
    socket.pause();
    vi.advanceTimersByTime(20_000);
    socket.on("error", () => undefined).resume();
    expect(await new Promise((resolve) => socket.once("close", resolve))).toBe(1006);
  });

  it("is told when its server stops", async () => {
    const { commit, listen } = await newcomer();
    const { updates, ended } = listen();
    await commit();
    await eventually(() => updates).toHaveLength(1);
    await other.close();
    expect(await ended).toBe(1001);
  });
});
