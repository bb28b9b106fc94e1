import { once } from "node:events";
import http from "node:http";
import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { CostMeter } from "../../src/graphql/limits/costMeter.js";
import { MAX_BODY_BYTES } from "../../src/server/http/readBody.js";
import { codesOf, onGame } from "../support/client.js";
import { cases, player } from "../support/games.js";
import { launchReady } from "../support/processes.js";
import { emptyDatabase } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

const { api, url } = await launchReady("serve", {
  DATABASE_URL: await emptyDatabase(),
  NODE_OPTIONS: "--max-old-space-size=1024",
});
const large = await api.create(generateSituation("seasonal", 1000, 365));

const repeat = (times, piece) =>
  Array.from({ length: times }, (_, index) => piece(index)).join(" ");
const onLarge = (selection) => `{ scenario(id: "${large.id}") { game { ${selection} } } }`;

/** The answer to a request that announces a body and sends none of it. */
async function announce(serverUrl, bytes) {
  const request = http.request(`${serverUrl}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", "content-length": bytes },
  });
  request.flushHeaders();
  const [response] = await once(request, "response");
  request.destroy();
  return response.statusCode;
}

describe("a query's text", () => {
  it.each([
    [
      "tokens",
      `{ game(situation: { periods: [${'"a" '.repeat(60_000)}] players: [] }) { warnings } }`,
    ],
    [
      "levels of nesting",
      `{ viewer { ${"teams { members { user { ".repeat(7)} name ${"} } }".repeat(7)} } }`,
    ],
    ["levels of nesting", `{ scenario(name: ${"[".repeat(20_000)}) { id } }`],
    ["aliases", `{ ${repeat(101, (index) => `a${index}: __typename`)} }`],
    [
      "aliases on or inside __schema",
      `{ __schema { ${repeat(6, (index) => `a${index}: types { name }`)} } }`,
    ],
    ["characters in one alias", `{ ${"a".repeat(101)}: __typename }`],
    [
      "mutations",
      `mutation { ...All } fragment All on Mutation { ${repeat(21, (index) => `a${index}: teamCreate(name: "t${index}") { team { id } }`)} }`,
    ],
    ["repeats", `{ ${"limits { maxPlayers } ".repeat(101)} }`],
    [
      "repeats",
      `{ __typename } fragment Unused on Query { ${'scenario(name: "a") { id } '.repeat(11)} }`,
    ],
    [
      "each use of a fragment",
      `{ ...F0 } ${repeat(40, (index) => `fragment F${index} on Query { ...F${index + 1} ...F${index + 1} }`)}`,
    ],
  ])("is limited in its %s", async (what, query) => {
    expect(await api.send(query)).toMatchObject({
      status: 400,
      errors: [{ message: expect.stringContaining(what), extensions: { code: "LIMIT_EXCEEDED" } }],
    });
  });

  it("is left to validation where a fragment contains itself", async () => {
    expect((await api.failure("{ ...Loop } fragment Loop on Query { ...Loop }")).code).toBe(
      "GRAPHQL_VALIDATION_FAILED",
    );
  });
});

describe("a query's cost", () => {
  const PMAS = "nodes { shares { player { demand productionCost holdingCost backlogCost } } }";
  const codesFrom = async (...request) => [
    ...new Set((await api.send(...request)).errors?.map((error) => error.extensions.code)),
  ];

  it("follows the game's size and the variables", async () => {
    expect(
      (await api.solve(cases["paper-example-4-4"].situation, `pmas(first: 1000) { ${PMAS} }`)).pmas
        .nodes,
    ).toHaveLength(7);
    const query = `query ($first: Int!) ${onLarge(`pmas(size: 20, first: $first) { ${PMAS} }`)}`;
    expect(await codesFrom(query, { first: 1 })).toEqual([]);
    expect(await api.failure(query, { first: 1000 })).toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringMatching(/the limit is 5,000,000\. Ask for smaller pages/),
    });
  });

  it.each([
    ["aliases", onLarge(repeat(100, (index) => `a${index}: players { demand }`))],
    ["what-ifs", onLarge(repeat(30, (index) => `a${index}: whatIf(edits: {}) { warnings }`))],
    [
      "edits",
      onLarge(
        `whatIf(edits: { scale: [${"{ series: DEMAND, factor: 1 } ".repeat(100)}] }) { warnings }`,
      ),
    ],
    [
      "lists within lists",
      onLarge("essentialPlayers { bestAllocation { shares { player { demand } } } }"),
    ],
    ["plans", onLarge("coalitions(first: 1000) { nodes { plan { producer { demand } } } }")],
  ])("has one limit across %s", async (_, query) => {
    expect(await codesFrom(query)).toEqual(["LIMIT_EXCEEDED"]);
  });

  it("counts the versions that forks copy", async () => {
    const forks = repeat(
      20,
      (index) =>
        `a${index}: scenarioFork(versionId: "${large.versionId}", name: "") { userErrors { code } }`,
    );
    const { a0, a19 } = await api.query(`mutation { ${forks} }`);
    expect([codesOf(a0), codesOf(a19)]).toEqual([["INVALID_INPUT"], ["LIMIT_EXCEEDED"]]);
  });

  it("counts each saved game once, up to a total size", () => {
    const meter = new CostMeter(undefined);
    for (const versionId of [1, 2, 1, 2]) meter.admitGame(versionId, 5_000_000);
    expect(() => meter.admitGame(3, 1)).toThrow("10,000,000 player-periods");
  });

  it("counts the length of names and aliases", async () => {
    const query = (alias) =>
      onGame(
        `coalitions(size: 2, first: 1000) { nodes { players { ${repeat(100, (index) => `${alias}${index}: name`)} } } }`,
      );
    const named = (stem) => ({
      situation: { players: Array.from({ length: 50 }, (_, index) => player(stem + index, [1])) },
    });
    expect(await codesFrom(query("a"), named("P"))).toEqual([]);
    expect(await codesFrom(query("a"), named("漢".repeat(190)))).toEqual(["LIMIT_EXCEEDED"]);
    expect(await codesFrom(query("a".repeat(90)), named("P"))).toEqual(["LIMIT_EXCEEDED"]);
  });

  it("bounds the errors that it can make, and scans the query for none of them", async () => {
    const failing = (aliases) =>
      api.send(
        onGame(
          `pmas(first: 1000) { nodes { ${repeat(aliases, (index) => `a${index}: shares(decimals: 99) { amount }`)} } }`,
        ),
        {
          situation: generateSituation("ties", 10, 1),
        },
      );
    const { errors } = await failing(1);
    expect([errors.length, errors[0].locations]).toEqual([100, undefined]);
    expect((await failing(50)).errors).toMatchObject([{ extensions: { code: "LIMIT_EXCEEDED" } }]);
  });

  it("is not held up for good by clients that stop reading", async () => {
    const body = JSON.stringify({
      query: onLarge("players { demand productionCost holdingCost backlogCost more: demand }"),
    });
    const stall = () =>
      once(
        http
          .request(`${url}/graphql`, {
            method: "POST",
            headers: { "content-type": "application/json" },
          })
          .end(body),
        "response",
      );
    const stalled = await Promise.all([stall(), stall()]);
    expect(await codesFrom(onLarge("players { demand }"))).toEqual([]);
    for (const [response] of stalled) response.destroy();
  });

  it("counts an unsaved game again for each alias", async () => {
    const query = `query ($s: SituationInput) { ${repeat(100, (index) => `a${index}: game(situation: $s) { warnings }`)} }`;
    expect(await codesFrom(query, { s: generateSituation("ties", 100, 365) })).toEqual([
      "LIMIT_EXCEEDED",
    ]);
  });

  it("lets six readers at once have every number of 1,000 x 365", async () => {
    const read = () =>
      api.query(onLarge("players { demand productionCost holdingCost backlogCost }"));
    const answers = await Promise.all(Array.from({ length: 6 }, read));
    expect(answers.map(({ scenario }) => scenario.game.players[999].backlogCost.length)).toEqual(
      Array(6).fill(365),
    );
  });
});

describe("a request's body", () => {
  it("is refused unread when it is too large", async () => {
    expect(await announce(url, MAX_BODY_BYTES + 1)).toBe(413);
  });

  it.each([
    ["objects and lists", `[${"{},".repeat(10_000_000)}{}]`],
    ["values", `[${"0,".repeat(6_000_000)}0]`],
    ["levels of nesting", "[".repeat(100_000)],
    ["keys in one object", `{${'"a":1,'.repeat(2000)}"a":1}`],
    ["characters in one key", `{"${"a".repeat(2000)}":1}`],
  ])("is limited in its %s", async (what, body) => {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    expect([response.status, (await response.json()).errors[0].message]).toEqual([
      413,
      expect.stringContaining(what),
    ]);
  });

  it("is not echoed, nor spell-checked, when a huge value is wrong", async () => {
    const query = `query ($rule: AllocationRule!) ${onLarge("allocation(rule: $rule) { total }")}`;
    const { message } = await api.failure(query, { rule: "x".repeat(60_000_000) });
    expect(message).toMatch(/^.{0,2100}does not exist in "AllocationRule" enum\.$/);
  });

  it("has room for the largest situation with the longest values", async () => {
    const values = Array.from(
      { length: 1000 },
      (_, t) => `123456789.12${String(t).padStart(3, "0")}1`,
    );
    const players = values.map((name) => ({
      name,
      demand: values,
      productionCost: values,
      holdingCost: values,
      backlogCost: values,
    }));
    expect(await api.query(onGame("grandCoalition { size }"), { situation: { players } })).toEqual({
      game: { grandCoalition: { size: 1000 } },
    });
  });
});

describe("with logins on", async () => {
  const server = await startTestServer({
    COSTSHARE_AUTH: "token",
    COSTSHARE_RATE_LIMIT: "5",
    COSTSHARE_TRUSTED_PROXIES: "127.0.0.1, 10.0.0.0/8",
    COSTSHARE_MAX_JOBS_PER_USER: "1",
    COSTSHARE_JOB_CONCURRENCY: "0",
  });

  it("a large body is refused unread from a caller without a login", async () => {
    expect(await announce(server.url, 1_000_000)).toBe(401);
  });

  it("each user has a request rate of their own", async () => {
    const [ann, bob] = [await server.signUp("ann"), await server.signUp("bob")];
    for (let sent = 0; sent < 5; sent++) await ann.query("{ __typename }");
    expect(await ann.send("{ __typename }")).toMatchObject({
      status: 429,
      errors: [{ extensions: { code: "LIMIT_EXCEEDED" } }],
    });
    expect((await bob.send("{ __typename }")).status).toBe(200);
  });

  it("each address behind a trusted proxy has a rate for bad tokens, which stops no good one", async () => {
    const statusOf = async (forwarded, token) => {
      const headers = {
        "x-forwarded-for": forwarded,
        ...(token && { authorization: `Bearer ${token}` }),
      };
      return (await fetch(`${server.url}/graphql?query={__typename}`, { headers })).status;
    };
    for (let sent = 0; sent < 5; sent++) expect(await statusOf("192.0.2.1", "bad")).toBe(401);
    expect([
      await statusOf("192.0.2.1", "bad"),
      await statusOf("192.0.2.2, 192.0.2.1, 10.0.0.7"),
      await statusOf("192.0.2.2"),
      await statusOf("192.0.2.1", (await server.signUp("dee")).token),
    ]).toEqual([429, 429, 200, 200]);
  });

  it("each user may queue only so many analyses", async () => {
    const cy = await server.signUp("cy");
    const { versionId } = await cy.create(cases["one-player"].situation);
    const start = async (kind) =>
      (
        await cy.query(
          `mutation { analysisStart(versionId: "${versionId}", kind: ${kind}) { userErrors { code } } }`,
        )
      ).analysisStart.userErrors;
    expect([await start("SHAPLEY"), await start("SHAPLEY"), await start("NUCLEOLUS")]).toEqual([
      [],
      [],
      [{ code: "LIMIT_EXCEEDED" }],
    ]);
  });
});
