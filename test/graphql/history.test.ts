import { describe, expect, it } from "vitest";
import { codesOf, setDemand } from "../support/client.js";
import { cases, player } from "../support/games.js";
import { startTestServer } from "../support/server.js";

const { api } = await startTestServer();
const { situation } = cases["paper-example-4-4"];
const twelve = [...Array(12).keys()];

const demandOf = async (id) =>
  (await api.read(id, "game { players { demand } }")).game.players[0].demand;

describe("a commit", () => {
  it("adds a version and leaves the old one as it was", async () => {
    const { id } = await api.create(situation);
    await api.commit(id, {
      baseVersion: 1,
      message: "Alone",
      situation: { players: [player("Solo", [5])] },
    });
    const { versions } = await api.read(
      id,
      "versions { totalCount nodes { number message game { owenPoint { total } } } }",
    );
    expect(versions).toEqual({
      totalCount: 2,
      nodes: [
        { number: 2, message: "Alone", game: { owenPoint: { total: "5" } } },
        { number: 1, message: "", game: { owenPoint: { total: "29" } } },
      ],
    });
  });

  it("saves nothing when it is repeated or changes nothing", async () => {
    const { id } = await api.create(situation);
    const doubling = { baseVersion: 1, edits: { scale: [{ series: "DEMAND", factor: 2 }] } };
    expect((await api.commit(id, { baseVersion: 1, situation })).version.number).toBe(1);
    for (const merge of [false, false, true]) {
      expect((await api.commit(id, { ...doubling, merge })).version.number).toBe(2);
    }
    expect(await demandOf(id)).toEqual(["0", "4", "10"]);
  });

  it("needs exactly one kind of content, and a base that exists", async () => {
    const { id } = await api.create(situation);
    expect(codesOf(await api.commit(id, { baseVersion: 1 }))).toEqual(["INVALID_INPUT"]);
    expect(codesOf(await api.commit(id, { baseVersion: 1, situation, edits: {} }))).toEqual([
      "INVALID_INPUT",
    ]);
    expect(codesOf(await api.commit(id, { baseVersion: 9, situation }))).toEqual([
      "VERSION_CONFLICT",
    ]);
  });

  it("with merge, shows a conflict and saves nothing, until a side is preferred", async () => {
    const { id } = await api.create(situation);
    await api.commit(id, { baseVersion: 1, edits: setDemand("P1", 2, 20) });
    const late = {
      baseVersion: 1,
      merge: true,
      edits: { set: [...setDemand("P1", 2, 30).set, ...setDemand("P1", 3, 9).set] },
    };
    expect(await api.commit(id, late)).toMatchObject({
      version: null,
      userErrors: [{ code: "MERGE_CONFLICT" }],
      conflicts: [
        {
          kind: "VALUE",
          player: "P1",
          period: "2",
          series: "DEMAND",
          base: "2",
          target: "20",
          source: "30",
        },
      ],
    });
    expect((await api.commit(id, { ...late, prefer: "TARGET" })).version.number).toBe(3);
    expect(await demandOf(id)).toEqual(["0", "20", "9"]);
  });
});

describe("twelve commits racing from one base", () => {
  const race = async (merge) => {
    const { id } = await api.create({ players: [player("A", Array(12).fill(0))] });
    const outcomes = await Promise.all(
      twelve.map((t) => api.commit(id, { baseVersion: 1, merge, edits: setDemand("A", t + 1, 7) })),
    );
    return { outcomes, demand: await demandOf(id) };
  };

  it("have one winner, and the rest learn the latest version", async () => {
    const { outcomes, demand } = await race(false);
    const refusal = {
      code: "VERSION_CONFLICT",
      field: ["input", "baseVersion"],
      message: expect.stringContaining("is 2, not 1"),
    };
    expect(outcomes.flatMap((outcome) => outcome.userErrors)).toMatchObject(
      Array(11).fill(refusal),
    );
    expect(demand).toEqual(outcomes.map(({ version }) => (version ? "7" : "0")));
  });

  it("all land with merge", async () => {
    const { outcomes, demand } = await race(true);
    expect(outcomes.map(({ version }) => version.number).sort((a, b) => a - b)).toEqual(
      twelve.map((t) => t + 2),
    );
    expect(demand).toEqual(Array(12).fill("7"));
  });
});

describe("history", () => {
  async function withThreeVersions() {
    const scenario = await api.create(situation);
    for (const baseVersion of [1, 2]) {
      await api.commit(scenario.id, { baseVersion, edits: setDemand("P1", 1, baseVersion) });
    }
    return scenario;
  }

  it("is paged newest first", async () => {
    const { id } = await withThreeVersions();
    const page = async (more) =>
      (
        await api.read(
          id,
          `versions(first: 2 ${more}) { nodes { number } pageInfo { hasNextPage endCursor } }`,
        )
      ).versions;
    const first = await page("");
    expect(first).toMatchObject({
      nodes: [{ number: 3 }, { number: 2 }],
      pageInfo: { hasNextPage: true },
    });
    expect(await page(`after: "${first.pageInfo.endCursor}"`)).toMatchObject({
      nodes: [{ number: 1 }],
      pageInfo: { hasNextPage: false },
    });
  });

  it("restores an old version as a new one", async () => {
    const { id } = await withThreeVersions();
    const restore = (version, base) =>
      api.change(`scenarioRestore(id: "${id}", version: ${version}, baseVersion: ${base})`);
    expect([codesOf(await restore(1, 2)), codesOf(await restore(9, 3))]).toEqual([
      ["VERSION_CONFLICT"],
      ["NOT_FOUND"],
    ]);
    expect((await restore(1, 3)).version).toMatchObject({
      number: 4,
      message: "Restore version 1",
    });
    expect(await demandOf(id)).toEqual(["0", "2", "5"]);
  });

  it("sets, moves and removes tags", async () => {
    const { id } = await withThreeVersions();
    const tagged = async () =>
      (await api.read(id, 'version(tag: "agreed") { number tags }')).version;
    for (const [tag, version] of [
      ["agreed", 1],
      ["board", 2],
      ["agreed", 2],
    ]) {
      await api.change(`scenarioTag(id: "${id}", tag: "${tag}", version: ${version})`);
    }
    expect(await tagged()).toEqual({ number: 2, tags: ["agreed", "board"] });
    const untag = async () =>
      codesOf(await api.change(`scenarioUntag(id: "${id}", tag: "agreed")`));
    expect([await untag(), await untag(), await tagged()]).toEqual([[], ["NOT_FOUND"], null]);
  });

  it("is closed while the scenario is archived", async () => {
    const { id, versionId } = await withThreeVersions();
    const fork = await api.change(
      `scenarioFork(versionId: "${versionId}", name: "Of the archived")`,
    );
    await api.change(`scenarioUpdate(id: "${id}", archived: true)`);
    for (const call of [
      `scenarioCommit(id: "${id}", input: { baseVersion: 3, edits: { removePlayers: ["P1"] } })`,
      `scenarioRestore(id: "${id}", version: 1, baseVersion: 3)`,
      `scenarioMerge(id: "${id}", fromVersionId: "${fork.version.id}", baseVersion: 3)`,
      `scenarioTag(id: "${id}", tag: "x", version: 1)`,
      `scenarioUntag(id: "${id}", tag: "x")`,
    ]) {
      expect((await api.change(call)).userErrors).toMatchObject([
        { message: expect.stringContaining("is archived") },
      ]);
    }
  });
});

describe("a diff", () => {
  it("shows old and new values, and what they do to each bill", async () => {
    const { id } = await api.create(situation);
    const newcomer = player("P4", [0, 1, 0], {
      productionCost: [9],
      holdingCost: [9],
      backlogCost: [9],
    });
    await api.commit(id, {
      baseVersion: 1,
      edits: { removePlayers: ["P3"], putPlayers: [newcomer], ...setDemand("P2", 2, 10.5) },
    });
    const { first, latest } = await api.read(
      id,
      `first: version(number: 1) { diff { costChange } }
       latest { diff { addedPlayers removedPlayers costChange shareChanges { player before after }
         cells { totalCount nodes { player period series before after } } } }`,
    );
    expect(first.diff).toBeNull();
    expect(latest.diff).toEqual({
      addedPlayers: ["P4"],
      removedPlayers: ["P3"],
      costChange: "-4.5",
      cells: {
        totalCount: 1,
        nodes: [{ player: "P2", period: "2", series: "DEMAND", before: "8", after: "10.5" }],
      },
      shareChanges: [
        { player: "P1", before: "7", after: "7" },
        { player: "P2", before: "14", after: "16.5" },
        { player: "P4", before: null, after: "1" },
        { player: "P3", before: "8", after: null },
      ],
    });
  });

  it("compares versions of different scenarios, by any rule", async () => {
    const [one, other] = [
      await api.create(cases["paper-example-4-2"].situation),
      await api.create(situation),
    ];
    const { latest } = await api.read(
      other.id,
      `latest { diff(from: "${one.versionId}") { addedPeriods shareChanges(rule: SHAPLEY) { before after } } }`,
    );
    expect(latest.diff.addedPeriods).toEqual(["3"]);
    expect(latest.diff.shareChanges[0]).toEqual({ before: "30", after: "4.666667" });
  });
});
