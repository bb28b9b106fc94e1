import { describe, expect, it } from "vitest";
import { codesOf } from "../support/client.js";
import { cases, player } from "../support/games.js";
import { startTestServer } from "../support/server.js";

const { api, db } = await startTestServer();
const { situation } = cases["paper-example-4-4"];

const search = async (args) =>
  (await api.query(`{ scenarios(${args}) { nodes { name } } }`)).scenarios.nodes.map(
    ({ name }) => name,
  );

describe("creating a scenario", () => {
  it("makes it findable by id, by name and as a node", async () => {
    const { id, versionId } = await api.create(situation, {
      name: " Mu\u0308ller ",
      description: "Two\nlines",
      message: "First",
    });
    expect(
      await api.query(`{
        scenario(name: "Müller") { id name description team { name } latest { number message playerCount author { name } } }
        node(id: "${versionId}") { id ... on ScenarioVersion { scenario { id } } }
        missing: scenario(name: "a\\u0000b") { id }
      }`),
    ).toEqual({
      scenario: {
        id,
        name: "Müller",
        description: "Two\nlines",
        team: { name: "local" },
        latest: { number: 1, message: "First", playerCount: 3, author: { name: "local" } },
      },
      node: { id: versionId, scenario: { id } },
      missing: null,
    });
  });

  it("reports all problems at once, and saves nothing", async () => {
    const before = await db.scenario.count();
    const players = [
      player("A", [1, "1e999999999"]),
      player("A", [1, -2], { holdingCost: [1, 2, 3] }),
    ];
    const { scenario, userErrors } = await api.tryCreate({
      name: " ",
      message: "\u0000",
      situation: { players },
    });
    expect(userErrors.map((error) => error.field.join("."))).toEqual([
      "input.name",
      "input.message",
      "input.situation.players.1.name",
      "input.situation.players.0.demand.1",
      "input.situation.players.1.demand.1",
      "input.situation.players.1.holdingCost",
    ]);
    expect([scenario, await db.scenario.count()]).toEqual([null, before]);
  });

  it("gives a name to only one of several who want it at once", async () => {
    const outcomes = await Promise.all(
      [1, 2, 3, 4].map(() => api.tryCreate({ name: "Wanted", situation })),
    );
    expect(outcomes.flatMap(codesOf)).toEqual(["NAME_TAKEN", "NAME_TAKEN", "NAME_TAKEN"]);
  });
});

describe("changing a scenario", () => {
  it("renames, describes and archives it, leaving alone what is not given", async () => {
    const [{ id }, other] = [
      await api.create(situation, { description: "Kept" }),
      await api.create(situation),
    ];
    expect(codesOf(await api.change(`scenarioUpdate(id: "${id}", name: "${other.name}")`))).toEqual(
      ["NAME_TAKEN"],
    );
    await api.change(
      `scenarioUpdate(id: "${id}", name: "Shelved", description: null, archived: true)`,
    );
    expect(await api.read(id, "name description archived")).toEqual({
      name: "Shelved",
      description: "Kept",
      archived: true,
    });
    expect([await search('search: "Shelved"'), await search("archived: true")]).toEqual([
      [],
      ["Shelved"],
    ]);
  });

  it("deletes it with all its rows, and from the cache's reach", async () => {
    const counts = () =>
      Promise.all(
        [db.scenarioVersion, db.player, db.period, db.playerSeries].map((table) => table.count()),
      );
    const before = await counts();
    const { id, versionId } = await api.create(situation);
    const remove = async () =>
      (
        await api.query(
          `mutation { scenarioDelete(id: "${id}") { deletedId userErrors { code } } }`,
        )
      ).scenarioDelete;
    expect(await remove()).toEqual({ deletedId: id, userErrors: [] });
    expect(await remove()).toEqual({ deletedId: null, userErrors: [{ code: "NOT_FOUND" }] });
    expect(await counts()).toEqual(before);
    expect(await api.query(`{ node(id: "${versionId}") { id } }`)).toEqual({ node: null });
  });
});

describe("the list", () => {
  it("searches names and descriptions in any case, taking wildcards as text", async () => {
    await api.create(situation, { name: "100% Juice" });
    await api.create(situation, { name: "1000 juices", description: "a_b\\c" });
    expect(await search('search: "JUICE"')).toEqual(["1000 juices", "100% Juice"]);
    expect(await search('search: "100%"')).toEqual(["100% Juice"]);
    expect(await search('search: "_b\\\\"')).toEqual(["1000 juices"]);
  });

  it("pages newest first, undisturbed by a new scenario", async () => {
    for (const number of [1, 2, 3]) await api.create(situation, { name: `Paged ${number}` });
    const page = async (more) =>
      (
        await api.query(
          `{ scenarios(search: "Paged", first: 2 ${more}) { totalCount nodes { name } pageInfo { hasNextPage endCursor } } }`,
        )
      ).scenarios;
    const first = await page("");
    await api.create(situation, { name: "Paged 4" });
    expect(first).toMatchObject({
      totalCount: 3,
      nodes: [{ name: "Paged 3" }, { name: "Paged 2" }],
      pageInfo: { hasNextPage: true },
    });
    expect(await page(`after: "${first.pageInfo.endCursor}"`)).toMatchObject({
      nodes: [{ name: "Paged 1" }],
      pageInfo: { hasNextPage: false },
    });
  });
});

describe("a bad look-up", () => {
  const huge = Buffer.from("Scenario:9999999999").toString("base64url");
  it.each([
    ['scenario(id: "7") { id }', "INVALID_INPUT"],
    [`scenario(id: "${huge}") { id }`, "INVALID_INPUT"],
    ["scenario { id }", "INVALID_INPUT"],
    ['node(id: "\\u0000") { id }', "INVALID_INPUT"],
    ['scenarios(after: "x") { totalCount }', "INVALID_INPUT"],
    ['scenarios(search: "\\u0000") { totalCount }', "INVALID_INPUT"],
    ["scenarios(first: 101) { totalCount }", "LIMIT_EXCEEDED"],
  ])("such as %s gets %s", async (selection, code) => {
    expect((await api.failure(`{ ${selection} }`)).code).toBe(code);
  });
});
