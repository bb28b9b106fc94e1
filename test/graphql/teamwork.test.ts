import { describe, expect, it } from "vitest";
import { codesOf, setDemand } from "../support/client.js";
import { player } from "../support/games.js";
import { eventually } from "../support/processes.js";
import { startTestServer } from "../support/server.js";

const server = await startTestServer({ COSTSHARE_AUTH: "token", COSTSHARE_JOB_CONCURRENCY: "0" });
const [ann, bob] = [await server.signUp("ann", "mills"), await server.signUp("bob", "mills")];

const situation = {
  periods: ["May", "June", "July"],
  players: [player("North", [1, 2, 3], { holdingCost: [1, 1] }), player("South", [4, 5, 6])],
};
const rename = (from, to) => ({ renamePlayers: [{ from, to }] });
const demandsOf = async (id) =>
  Object.fromEntries(
    (await ann.read(id, "game { players { name demand } }")).game.players.map(
      ({ name, demand }) => [name, demand.join()],
    ),
  );

/** A whole situation in which North has another name and another value. */
const withNorthAs = (name) => ({
  ...situation,
  players: [{ ...situation.players[0], name, demand: [7, 2, 3] }, situation.players[1]],
});

const PREVIEW = `{ latestNumber openConflictCount conflicts { key message settledBy choice } userErrors { code } warnings
  game { id } diff { costChange cells { totalCount } shareChanges(followRenames: true) { player before after } } }`;
const previewOf = async (id, input) =>
  (
    await ann.query(
      `query ($input: ScenarioCommitInput!) { scenario(id: "${id}") { commitPreview(input: $input) ${PREVIEW} } }`,
      { input },
    )
  ).scenario.commitPreview;

/** Commits each of the edits in turn, and gives the last version. */
async function commitAll(client, id, ...steps) {
  let version = (await client.read(id, "latest { id number }")).latest;
  for (const edits of steps) {
    ({ version } = await client.commit(id, { baseVersion: version.number, edits }));
  }
  return version;
}

async function forked() {
  const origin = await ann.create(situation);
  const { scenario: fork } = await bob.change(
    `scenarioFork(versionId: "${origin.versionId}", name: "Fork of ${origin.name}")`,
  );
  const merge = async (into, from, more = "") =>
    ann.change(
      `scenarioMerge(id: "${into.id}", fromVersionId: "${from.id}", baseVersion: ${(await ann.read(into.id, "latest { number }")).latest.number} ${more})`,
    );
  return { origin, fork, merge };
}

describe("a rename", () => {
  it("is followed by a diff and a value's history, through any number of versions", async () => {
    const { id, versionId } = await ann.create(situation);
    await commitAll(
      ann,
      id,
      rename("North", "N"),
      setDemand("N", "May", 7),
      setDemand("South", "May", 8),
    );
    await commitAll(bob, id, {
      ...rename("N", "Nord"),
      renamePeriods: [{ from: "May", to: "Mai" }],
      ...setDemand("Nord", "Mai", 9.005),
    });
    const { latest } = await ann.read(
      id,
      `latest {
        diff(from: "${versionId}") { renamedPlayers { from to } renamedPeriods { from to } addedPlayers removedPlayers cells { totalCount }
          costChange(decimals: 2) released: shareChanges { player } shareChanges(followRenames: true, decimals: 2) { player renamedFrom before after } }
        valueHistory(player: "Nord", period: "Mai", series: DEMAND) { nodes { player period before after version { number author { name } } } }
        limits: valueHistory(player: "Nord", period: "Mai", series: STORAGE_CAPACITY) { nodes { after } } }`,
    );
    expect(latest.diff).toEqual({
      renamedPlayers: [{ from: "North", to: "Nord" }],
      renamedPeriods: [{ from: "May", to: "Mai" }],
      addedPlayers: ["Nord"],
      removedPlayers: ["North"],
      cells: { totalCount: 2 },
      costChange: "12",
      released: [{ player: "Nord" }, { player: "South" }, { player: "North" }],
      shareChanges: [
        { player: "Nord", renamedFrom: "North", before: "6", after: "14" },
        { player: "South", renamedFrom: null, before: "15", after: "19" },
      ],
    });
    expect(latest.valueHistory.nodes).toEqual([
      {
        player: "Nord",
        period: "Mai",
        before: "7",
        after: "9.005",
        version: { number: 5, author: { name: "bob" } },
      },
      {
        player: "N",
        period: "May",
        before: "1",
        after: "7",
        version: { number: 3, author: { name: "ann" } },
      },
      {
        player: "North",
        period: "May",
        before: null,
        after: "1",
        version: { number: 1, author: { name: "ann" } },
      },
    ]);
    expect(latest.limits.nodes).toEqual([{ after: "Infinity" }]);
  });

  it("means nothing to a scenario with another past", async () => {
    const [one, other] = [await ann.create(situation), await ann.create(situation)];
    await commitAll(ann, one.id, { removePlayers: ["South"] }, rename("North", "South"));
    const { latest } = await ann.read(
      one.id,
      `latest { diff(from: "${other.versionId}") { renamedPlayers { to } removedPlayers } }`,
    );
    expect(latest.diff).toEqual({ renamedPlayers: [], removedPlayers: ["North"] });
  });

  it("merges with edits, again and again, in both directions", async () => {
    const { origin, fork, merge } = await forked();
    await commitAll(ann, origin.id, rename("North", "Ltd"), setDemand("Ltd", "May", 7));
    await merge(origin, await commitAll(bob, fork.id, setDemand("North", "June", 8)));
    const { version } = await merge(
      origin,
      await commitAll(bob, fork.id, setDemand("North", "July", 9)),
    );
    await merge(fork, version);
    const expected = { Ltd: "7,8,9", South: "4,5,6" };
    expect([await demandsOf(origin.id), await demandsOf(fork.id)]).toEqual([expected, expected]);
  });

  it.each([
    ["a conflict settled", "Inc", "prefer: TARGET", "1"],
    ["both sides reached", "Ltd", "", "7"],
  ])("that %s stays one firm in later merges", async (_, name, prefer, may) => {
    const { origin, fork, merge } = await forked();
    await commitAll(ann, origin.id, rename("North", "Ltd"));
    const { version } = await bob.commit(fork.id, { baseVersion: 1, situation: withNorthAs(name) });
    expect((await merge(origin, version, prefer)).saved).toBe(name === "Ltd");

    await commitAll(ann, origin.id, {
      ...rename("Ltd", "Group"),
      ...setDemand("Group", "July", 9),
    });
    const merged = await merge(origin, await commitAll(bob, fork.id, setDemand(name, "June", 8)));
    await commitAll(bob, fork.id, setDemand(name, "June", 6));
    await merge(fork, merged.version);
    expect([await demandsOf(origin.id), await demandsOf(fork.id)]).toEqual([
      { Group: `${may},8,9`, South: "4,5,6" },
      { Group: `${may},6,9`, South: "4,5,6" },
    ]);
  });

  it("leaves no trace of the old name in a conflict's key", async () => {
    const keyAfter = async (name) => {
      const { id } = await ann.create(withNorthAs(name));
      await commitAll(ann, id, rename(name, "Firm"), setDemand("Firm", "May", 5));
      const input = { baseVersion: 2, merge: true, edits: setDemand("Firm", "May", 6) };
      return (await previewOf(id, input)).conflicts[0].key;
    };
    expect(await keyAfter("Secret")).toBe(await keyAfter("Other"));
  });

  it("by two people is a conflict, and the bill stays what it was", async () => {
    const { id } = await ann.create(situation);
    const as = (name) => ({
      baseVersion: 1,
      merge: true,
      situation: {
        ...situation,
        players: [{ ...situation.players[0], name }, situation.players[1]],
      },
    });
    await ann.commit(id, as("North Ltd"));
    expect((await bob.commit(id, as("North Inc"))).conflicts).toMatchObject([
      { kind: "RENAME", player: "North" },
    ]);
    await bob.commit(id, { ...as("North Inc"), prefer: "SOURCE" });
    expect(await demandsOf(id)).toEqual({ "North Inc": "1,2,3", South: "4,5,6" });
  });
});

describe("a repeated commit", () => {
  it.each([false, true])(
    "returns its version and keeps a colleague's correction, with merge %s",
    async (merge) => {
      const { id } = await ann.create(situation);
      const input = { baseVersion: 1, message: "Order", edits: setDemand("North", "May", 70) };
      expect((await ann.commit(id, input)).saved).toBe(true);
      await commitAll(bob, id, setDemand("North", "May", 1));
      expect(await ann.commit(id, { ...input, merge, prefer: "SOURCE" })).toMatchObject({
        saved: false,
        version: { number: 2 },
        warnings: [
          expect.stringContaining("got version 2, so nothing was saved. The latest version is 3"),
        ],
      });
      expect((await demandsOf(id)).North).toBe("1,2,3");
      expect(codesOf(await bob.commit(id, input))).toEqual(["VERSION_CONFLICT"]);
    },
  );

  it("is recognised if it saved nothing the first time", async () => {
    const { id } = await ann.create(situation);
    const input = { baseVersion: 1, merge: true, edits: setDemand("North", "May", 14) };
    await commitAll(bob, id, input.edits);
    expect(await ann.commit(id, input)).toMatchObject({ saved: false, warnings: [] });
    await commitAll(bob, id, setDemand("North", "May", 1));
    expect(await ann.commit(id, input)).toMatchObject({ saved: false, version: { number: 2 } });
    expect((await demandsOf(id)).North).toBe("1,2,3");
  });

  it("is recognised after it was merged, unless it settles a conflict another way", async () => {
    const { id } = await ann.create(situation);
    await commitAll(bob, id, setDemand("North", "May", 5));
    const input = {
      baseVersion: 1,
      merge: true,
      prefer: "TARGET",
      edits: { scale: [{ series: "DEMAND", factor: 2 }] },
    };
    const twins = await Promise.all([1, 2, 3].map(() => ann.commit(id, input)));
    expect(twins.map(({ saved }) => saved).sort()).toEqual([false, false, true]);
    await commitAll(bob, id, setDemand("North", "June", 2));
    expect((await ann.commit(id, input)).version.number).toBe(3);
    expect((await demandsOf(id)).North).toBe("5,2,6");
    expect((await ann.commit(id, { ...input, prefer: "SOURCE" })).version.number).toBe(5);
  });
});

describe("a commit warns", () => {
  const longer = {
    periods: [...situation.periods, "August"],
    players: [
      player("North", [1, 2, 3, 4], { holdingCost: [1, 1, 0] }),
      player("South", [4, 5, 6, 7]),
    ],
  };
  it.each([
    [
      "that a cost which was left out is now charged",
      { situation: longer },
      'holding cost of "North" in period "July" is 0',
    ],
    [
      "of that also for a firm that is renamed and changed",
      {
        situation: {
          ...longer,
          players: [{ ...longer.players[0], name: "Ltd", demand: [7, 2, 3, 4] }, longer.players[1]],
        },
      },
      'holding cost of "Ltd" in period "July" is 0',
    ],
    [
      "that it relabels the periods",
      { situation: { players: situation.players } },
      "now labelled 1, 2, 3",
    ],
    ["that its message is dropped", { situation, message: "Approved" }, "the message was dropped"],
  ])("%s", async (_, input, warning) => {
    const { id } = await ann.create(situation);
    expect((await ann.commit(id, { baseVersion: 1, ...input })).warnings).toEqual([
      expect.stringContaining(warning),
    ]);
  });
});

describe("a preview", () => {
  it("of a merge saves nothing, and shows what the merge then saves", async () => {
    const { origin, fork, merge } = await forked();
    await commitAll(ann, origin.id, {
      ...rename("North", "Ltd"),
      ...setDemand("South", "May", 10),
    });
    const source = await commitAll(bob, fork.id, {
      ...rename("North", "Inc"),
      ...setDemand("South", "May", 20),
    });
    const preview = async (more = "") =>
      (await ann.read(origin.id, `mergePreview(fromVersionId: "${source.id}" ${more}) ${PREVIEW}`))
        .mergePreview;

    const open = await preview();
    expect(open).toMatchObject({
      latestNumber: 2,
      openConflictCount: 2,
      diff: null,
      userErrors: [{ code: "MERGE_CONFLICT" }],
    });
    expect(open.conflicts.map(({ message }) => message)).toEqual([
      'In place of player "North", the target has "Ltd" and the source has "Inc".',
      'The demand of "South" in period "May" is 10 in the target and 20 in the source.',
    ]);
    const choices = `prefer: TARGET, choices: [{ key: "${open.conflicts[1].key}", side: SOURCE }]`;
    const settled = await preview(choices);
    expect(settled).toMatchObject({
      latestNumber: 2,
      conflicts: [{ choice: "TARGET" }, { choice: "SOURCE" }],
      diff: {
        costChange: "10",
        shareChanges: [
          { player: "Ltd", before: "6", after: "6" },
          { player: "South", before: "21", after: "31" },
        ],
      },
    });

    await merge(origin, source, choices);
    expect(
      await ann.read(origin.id, "forks { id } game { id } latest { mergedFrom { id } }"),
    ).toEqual({
      forks: [{ id: fork.id }],
      game: settled.game,
      latest: { mergedFrom: { id: source.id } },
    });
    expect(await preview()).toMatchObject({ conflicts: [], diff: { cells: { totalCount: 0 } } });
  });

  it("of a commit takes a file or edits, and refuses what the commit would", async () => {
    const { id } = await ann.create(situation);
    const preview = (input) => previewOf(id, input);
    const base64 = Buffer.from(
      JSON.stringify({ ...situation, players: [situation.players[1]] }),
    ).toString("base64");
    expect(
      (await preview({ baseVersion: 1, file: { name: "next.json", base64 } })).diff.costChange,
    ).toBe("-6");

    await commitAll(bob, id, setDemand("South", "May", 10));
    const late = { baseVersion: 1, edits: setDemand("North", "May", 2) };
    expect(codesOf(await preview(late))).toEqual(["VERSION_CONFLICT"]);
    expect(await preview({ ...late, merge: true })).toMatchObject({
      latestNumber: 2,
      diff: { costChange: "1" },
    });
  });

  it("gives keys that the commit takes, also for newcomers", async () => {
    const { id } = await ann.create(situation);
    const adding = (units) => ({ putPlayers: [player("East", [units, 0, 0])] });
    await commitAll(bob, id, adding(1));
    const input = { baseVersion: 1, merge: true, edits: adding(2) };
    const [{ key }] = (await previewOf(id, input)).conflicts;
    await ann.commit(id, { ...input, choices: [{ key, side: "SOURCE" }] });
    expect((await demandsOf(id)).East).toBe("2,0,0");
  });

  it("agrees with the commit on a repeat and on an archived scenario", async () => {
    const { id } = await ann.create(situation);
    const setting = (units) => ({ baseVersion: 1, edits: setDemand("North", "May", units) });
    const forced = { merge: true, prefer: "SOURCE" };
    for (const units of [14, 15]) await ann.commit(id, { ...setting(units), ...forced });
    for (const input of [
      { ...setting(14), ...forced },
      setting(14),
      { ...setting(15), message: "Dropped" },
    ]) {
      const preview = await previewOf(id, input);
      const { warnings } = await ann.commit(id, input);
      expect(warnings).toHaveLength(1);
      expect(preview).toMatchObject({ warnings, diff: { cells: { totalCount: 0 } } });
    }
    await ann.change(`scenarioUpdate(id: "${id}", archived: true)`);
    expect(codesOf(await previewOf(id, { ...setting(1), baseVersion: 3 }))).toEqual([
      "INVALID_INPUT",
    ]);
  });
});

describe("a version that is deleted meanwhile", () => {
  it.each([
    [
      "merged",
      (origin, version) =>
        `scenarioMerge(id: "${origin.id}", fromVersionId: "${version.id}", baseVersion: 1)`,
    ],
    ["forked", (_, version) => `scenarioFork(versionId: "${version.id}", name: "Too late")`],
  ])("is not found when it is %s", async (_, call) => {
    const { origin, fork } = await forked();
    const version = await commitAll(bob, fork.id, setDemand("North", "May", 9));
    let outcome;
    await server.db.$transaction(
      async (tx) => {
        await tx.scenario.deleteMany({ where: { name: fork.name } });
        outcome = ann.change(call(origin, version));
        await eventually(
          () =>
            server.db
              .$queryRaw`SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
        ).toHaveLength(1);
      },
      { timeout: 50_000 },
    );
    expect(codesOf(await outcome)).toEqual(["NOT_FOUND"]);
  });
});

describe("the event log", () => {
  it("says who did what, page by page, also after the scenario is gone", async () => {
    const eve = await server.signUp("eve");
    await eve.query(
      'mutation { teamSetMember(team: "eve", user: "bob", role: EDITOR) { team { id } } }',
    );
    const { id, versionId } = await eve.create(situation, { name: "Plan" });
    const fork = await eve.change(`scenarioFork(versionId: "${versionId}", name: "Try")`);
    const source = await commitAll(bob, fork.scenario.id, setDemand("North", "May", 9));
    for (const call of [
      `scenarioMerge(id: "${id}", fromVersionId: "${source.id}", baseVersion: 1)`,
      `scenarioRestore(id: "${id}", version: 1, baseVersion: 1)`,
      `scenarioRestore(id: "${id}", version: 1, baseVersion: 2)`,
      ...[1, 1, 2].map((version) => `scenarioTag(id: "${id}", tag: "ok", version: ${version})`),
      `scenarioUntag(id: "${id}", tag: "ok")`,
      `scenarioUpdate(id: "${id}", name: "Try")`,
      `scenarioUpdate(id: "${id}", name: "Old", description: "Done", archived: true)`,
      `scenarioUpdate(id: "${id}", archived: false)`,
    ]) {
      await eve.change(call);
    }
    await eve.query(
      `mutation { scenarioDelete(id: "${id}") { deletedId } teamSetMember(team: "eve", user: "bob", role: VIEWER) { team { id } } }`,
    );
    await bob.query('mutation { teamRemoveMember(team: "eve", user: "bob") { team { id } } }');

    const page = async (args) =>
      (
        await eve.query(
          `{ viewer { teams { events(${args}) { totalCount pageInfo { endCursor } nodes { summary actor { name } scenario { id } } } } } }`,
        )
      ).viewer.teams[0].events;
    const first = await page("first: 5");
    const rest = await page(`after: "${first.pageInfo.endCursor}"`);
    expect(
      [...first.nodes, ...rest.nodes]
        .reverse()
        .map(({ actor, summary }) => `${actor?.name}: ${summary}`),
    ).toEqual([
      'undefined: Added "eve" as owner.',
      'eve: Added "bob" as editor.',
      'eve: Created "Plan".',
      'eve: Made the fork "Try".',
      'bob: Saved version 2 of "Try".',
      'eve: Merged changes into version 2 of "Plan".',
      'eve: Restored earlier content as version 3 of "Plan".',
      'eve: Set the tag "ok" on version 1 of "Plan".',
      'eve: Moved the tag "ok" from version 1 to version 2 of "Plan".',
      'eve: Removed the tag "ok" from version 2 of "Plan".',
      'eve: Renamed "Plan" to "Old".',
      'eve: Changed the description of "Old".',
      'eve: Archived "Old".',
      'eve: Reopened "Old".',
      'eve: Deleted "Old".',
      'eve: Changed "bob" from editor to viewer.',
      'bob: Removed "bob" from the team.',
    ]);
    expect(await page(`first: 1, scenarioId: "${id}"`)).toMatchObject({
      totalCount: 11,
      nodes: [{ scenario: null }],
    });
  });

  it("saves no change whose event cannot be written", async () => {
    const { id } = await ann.create(situation, { name: "Doomed" });
    await server.db.$executeRaw`ALTER TABLE events ADD CHECK (scenario_name <> 'Doomed') NOT VALID`;
    const { errors } = await ann.send(
      `mutation { scenarioCommit(id: "${id}", input: { baseVersion: 1, edits: { removePlayers: ["North"] } }) { saved } }`,
    );
    expect([errors.length, await ann.read(id, "latest { number }")]).toEqual([
      1,
      { latest: { number: 1 } },
    ]);
  });
});
