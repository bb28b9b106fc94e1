import { once } from "node:events";
import http from "node:http";
import { json } from "node:stream/consumers";
import { serverAudits } from "graphql-http";
import { describe, expect, it } from "vitest";
import { callApi } from "../../src/cli/apiClient.js";
import { cases } from "../support/games.js";
import { eventually, launchReady } from "../support/processes.js";
import { emptyDatabase, sql } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

const open = await startTestServer();
const guarded = await startTestServer({
  COSTSHARE_AUTH: "token",
  COSTSHARE_CORS_ORIGINS: "https://plan.example.com/, https://other.example",
  COSTSHARE_METRICS_TOKEN: "scrape",
});

const post = (body, headers = {}) =>
  fetch(`${open.url}/graphql`, {
    method: "POST",
    body,
    headers: { "content-type": "application/json", ...headers },
  });

describe("GraphQL over HTTP", () => {
  const musts = serverAudits({ url: `${open.url}/graphql` }).filter(({ name }) =>
    name.startsWith("MUST"),
  );

  it.each(musts.map(({ name, fn }) => [name, fn]))("%s", async (_, audit) => {
    const { status, reason } = await audit();
    expect(status, reason).toBe("ok");
  });

  it("refuses what a form on another site could send", async () => {
    const mutation = JSON.stringify({
      query: 'mutation { teamCreate(name: "forged") { team { id } } }',
    });
    expect((await post(mutation, { "content-type": "text/plain" })).status).toBe(415);
  });

  it.each([
    [{}, 200],
    [{ "sec-fetch-site": "same-origin" }, 200],
    [{ "sec-fetch-site": "same-site", origin: "http://localhost:5173" }, 200],
    [{ "sec-fetch-site": "cross-site", origin: "https://evil.example" }, 400],
    [{ "sec-fetch-site": "cross-site" }, 400],
    [{ referer: "https://evil.example/page" }, 400],
    [{ origin: "null" }, 400],
  ])("answers a plain GET with the headers %j by %i", async (headers, status) => {
    const [response] = await once(
      http.get(`${open.url}/graphql?query={__typename}`, { headers }),
      "response",
    );
    expect(response.resume().statusCode).toBe(status);
  });

  it("serves a client that offers an upgrade to HTTP/2, as Java's does", async () => {
    const headers = { connection: "Upgrade", upgrade: "h2c", "content-type": "application/json" };
    const request = http.request(`${open.url}/graphql`, { method: "POST", headers });
    const [response] = await once(request.end('{"query":"{ viewer { name } }"}'), "response");
    expect(await json(response)).toEqual({ data: { viewer: { name: "local" } } });
  });

  it.each(["{", "", Buffer.from('{"query":"\xff"}', "latin1")])(
    "answers the malformed body %j in the usual shape",
    async (body) => {
      const response = await post(body);
      expect([response.status, (await response.json()).errors[0].extensions.code]).toEqual([
        400,
        "INVALID_INPUT",
      ]);
    },
  );
});

describe("behind a proxy", () => {
  it.each([
    ["x-request-id", "Zm9v+/Jhcg==", true],
    ["x-amzn-trace-id", "Root=1-67891233-abcdef012345678912345678;Sampled=1", true],
    ["x-request-id", 'with "quotes"', false],
  ])("the %s %s is kept: %s", async (header, id, isKept) => {
    const response = await post('{"query":"{ __typename }"}', { [header]: id });
    expect(response.headers.get("x-request-id") === id).toBe(isKept);
  });

  it("answers and the web app are compressed", async () => {
    const [script] = /\/assets\/[^"]+\.js/.exec(await (await fetch(open.url)).text());
    for (const path of ["/graphql?query={__schema{types{name}}}", script]) {
      const [packed, plain] = await Promise.all(
        ["gzip", "identity"].map((coding) =>
          fetch(open.url + path, { headers: { "accept-encoding": coding } }),
        ),
      );
      expect([packed, plain].map(({ headers }) => headers.get("content-encoding"))).toEqual([
        "gzip",
        null,
      ]);
      expect(await packed.text()).toBe(await plain.text());
    }
  });

  it("the command line names the proxy's limit on bodies", async () => {
    const proxy = http.createServer((_, response) => response.writeHead(413).end("<html>"));
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    await expect(callApi(`http://127.0.0.1:${proxy.address().port}`, "{}", {})).rejects.toThrow(
      "client_max_body_size",
    );
    proxy.close();
  });
});

describe("other sites", () => {
  const statusFor = async ({ url }, host) => {
    const [response] = await once(http.get(`${url}/healthz`, { headers: { host } }), "response");
    return response.resume().statusCode;
  };

  it.each([
    ["localhost:4000", 200],
    ["[::1]:4000", 200],
    ["evil.example", 403],
    ["127.0.0.1.evil.example", 403],
    ["localhost.evil.example:4000", 403],
  ])("with logins off, Host %s gets %i", async (host, status) => {
    expect([await statusFor(open, host), await statusFor(guarded, host)]).toEqual([status, 200]);
  });

  it.each([
    ["http://localhost:5173", true, false],
    ["https://plan.example.com", false, true],
    ["http://localhost.evil.example", false, false],
    ["null", false, false],
  ])("the origin %s is allowed by default: %s; by a list: %s", async (origin, ...expected) => {
    const isAllowed = async ({ url }) => {
      const response = await fetch(`${url}/graphql`, {
        method: "OPTIONS",
        headers: { origin, "access-control-request-method": "POST" },
      });
      return response.ok && response.headers.get("access-control-allow-origin") === origin;
    };
    expect([await isAllowed(open), await isAllowed(guarded)]).toEqual(expected);
  });
});

describe("metrics", () => {
  it("cover requests, errors, the pools, the cache and jobs", async () => {
    const { id } = await open.api.create(cases["one-player"].situation);
    await open.api.send(
      `{ scenario(id: "${id}") { game { coalition(players: ["?"]) { cost } } } }`,
    );
    const text = await (await fetch(`${open.url}/metrics`)).text();
    for (const line of [
      /^costshare_http_request_duration_seconds_count\{route="\/graphql",status="200"\} [1-9]/m,
      /^costshare_graphql_errors_total\{code="INVALID_INPUT"\} 1$/m,
      /^costshare_db_connections\{state="idle"\} \d/m,
      /^costshare_thread_tasks\{state="running"\} 0$/m,
      /^costshare_game_cache_lookups_total\{result="hit"\} 1$/m,
      /^costshare_jobs\{status="QUEUED"\} 0$/m,
    ]) {
      expect(text).toMatch(line);
    }
  });

  it("need their own token with logins on", async () => {
    const statusWith = async (token) =>
      (await fetch(`${guarded.url}/metrics`, { headers: { authorization: `Bearer ${token}` } }))
        .status;
    const { token } = await guarded.signUp("ann");
    expect([await statusWith(""), await statusWith(token), await statusWith("scrape")]).toEqual([
      401, 401, 200,
    ]);
  });
});

describe("an internal error", () => {
  it("is a result that does not fit its type, while a null for a required argument is bad input", async () => {
    const { id, versionId } = await open.api.create(cases["one-player"].situation);
    await open.api.query(
      `mutation { agreementCreate(input: { versionId: "${versionId}", rule: OWEN }) { warnings } }`,
    );
    await sql(open.databaseUrl, "UPDATE agreements SET rule = 'UNHEARD_OF'");
    const failures = [
      await open.api.failure(`{ scenario(id: "${id}") { agreements { rule } } }`),
      await open.api.failure("query ($first: Int) { scenarios(first: $first) { totalCount } }", {
        first: null,
      }),
    ];
    expect(failures.map(({ code }) => code)).toEqual(["INTERNAL_SERVER_ERROR", "INVALID_INPUT"]);
  });

  it("is in the log under the request's id, while the client sees no SQL and the log no data", async () => {
    const DATABASE_URL = await emptyDatabase();
    const { url, api, output } = await launchReady("serve", {
      DATABASE_URL,
      NODE_ENV: "development",
    });
    await api.create({
      players: [{ ...cases["one-player"].situation.players[0], name: "Confidential Ltd" }],
    });
    await sql(DATABASE_URL, "ALTER TABLE scenarios RENAME TO broken");

    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", authorization: "Bearer hush" },
      body: JSON.stringify({
        query: 'query List { scenarios(search: "Confidential") { totalCount } }',
      }),
    });
    const answer = await response.text();
    expect(answer).toContain("INTERNAL_SERVER_ERROR");
    expect(answer).not.toMatch(/prisma|SELECT|public\.|\.js|stack/i);

    const reqId = response.headers.get("x-request-id");
    const lines = () =>
      output.stderr
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
    await eventually(() => lines().filter((line) => line.reqId === reqId)).toMatchObject([
      { level: "error", err: { message: expect.stringContaining("does not exist") } },
      { level: "info", route: "/graphql", status: 200, user: "local", operation: "query List" },
    ]);
    expect(output.stderr).not.toMatch(/Confidential|hush/);
  });
});
