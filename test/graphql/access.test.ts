import { describe, expect, it } from "vitest";
import { toId } from "../../src/graphql/common/ids.js";
import { schema } from "../../src/graphql/schema.js";
import { setDemand } from "../support/client.js";
import { cases } from "../support/games.js";
import { eventually } from "../support/processes.js";
import { startTestServer } from "../support/server.js";
import { cursorOf, socketTo } from "../support/sockets.js";

const server = await startTestServer({
  COSTSHARE_AUTH: "token",
  COSTSHARE_JOB_CONCURRENCY: "0",
  COSTSHARE_MAX_JOBS_PER_USER: "1000",
});
const { situation } = cases["paper-example-4-2"];
const founder = await server.signUp("founder");
const ROLES = ["outsider", "viewer", "editor", "owner"];
const clients = Object.fromEntries(
  await Promise.all(ROLES.map(async (name) => [name, await server.signUp(name, `own ${name}`)])),
);

let teamsMade = 0;

/** A new team with a member in each role, a tagged scenario, a fork of it, an analysis, a token, and an agreement on the fork. */
async function world() {
  const team = `team ${++teamsMade}`;
  const members = ROLES.slice(1).map(
    (name) =>
      `${name}: teamSetMember(team: "${team}", user: "${name}", role: ${name.toUpperCase()}) { team { id } }`,
  );
  await founder.query(`mutation { teamCreate(name: "${team}") { team { id } } ${members} }`);
  const { id, name, versionId } = await founder.create(situation, { team });
  const { fork, started, token } = await founder.query(`mutation {
    scenarioTag(id: "${id}", tag: "old", version: 1) { warnings }
    fork: scenarioFork(versionId: "${versionId}", name: "fork") { version { id } }
    started: analysisStart(versionId: "${versionId}", kind: SHAPLEY) { analysis { id } }
    token: tokenCreate(label: "spare") { token { id } }
  }`);
  const { agreementCreate } = await founder.query(
    `mutation { agreementCreate(input: { versionId: "${fork.version.id}", rule: OWEN }) { agreement { id } } }`,
  );
  return {
    team,
    agreementId: agreementCreate.agreement.id,
    id,
    name,
    versionId,
    forkVersionId: fork.version.id,
    analysisId: started.analysis.id,
    tokenId: token.token.id,
  };
}

const ONE_PLAYER = `{ players: [{ name: "A", demand: 1, productionCost: 1, holdingCost: 1, backlogCost: 1 }] }`;
const [OK, NOTHING, NOT_FOUND, FORBIDDEN] = ["OK", "NOTHING", "NOT_FOUND", "FORBIDDEN"];

// What an outsider, a viewer, an editor and an owner get.
const ANYONE = [OK, OK, OK, OK];
const READERS = [NOTHING, OK, OK, OK];
const MEMBERS = [NOT_FOUND, OK, OK, OK];
const EDITORS = [NOT_FOUND, FORBIDDEN, OK, OK];
const OWNERS = [NOT_FOUND, FORBIDDEN, FORBIDDEN, OK];

const QUERIES = {
  scenario: [READERS, (w) => `(id: "${w.id}") { game { owenPoint { total } } }`],
  scenarios: [READERS, (w) => `(team: "${w.team}") { nodes { id } }`],
  node: [READERS, (w) => `(id: "${w.versionId}") { id }`],
  analysis: [READERS, (w) => `(id: "${w.analysisId}") { id }`],
  game: [ANYONE, () => `(situation: ${ONE_PLAYER}) { warnings }`],
  fileReading: [ANYONE, () => '(file: { name: "empty", base64: "" }) { meanings }'],
  limits: [ANYONE, () => "{ maxPlayers }"],
  allocationRules: [ANYONE, () => "{ rule }"],
  allSeries: [ANYONE, () => "{ series }"],
  viewer: [ANYONE, () => "{ name }"],
};

const MUTATIONS = {
  scenarioCreate: [
    EDITORS,
    (w) => `input: { name: "new", team: "${w.team}", situation: ${ONE_PLAYER} }`,
  ],
  scenarioCommit: [
    EDITORS,
    (w) => `id: "${w.id}", input: { baseVersion: 1, situation: ${ONE_PLAYER} }`,
  ],
  scenarioUpdate: [EDITORS, (w) => `id: "${w.id}", archived: true`],
  scenarioDelete: [OWNERS, (w) => `id: "${w.id}"`],
  scenarioRestore: [EDITORS, (w) => `id: "${w.id}", version: 1, baseVersion: 1`],
  scenarioFork: [EDITORS, (w) => `versionId: "${w.versionId}", name: "new", team: "${w.team}"`],
  scenarioMerge: [
    EDITORS,
    (w) => `id: "${w.id}", fromVersionId: "${w.forkVersionId}", baseVersion: 1`,
  ],
  scenarioTag: [EDITORS, (w) => `id: "${w.id}", tag: "new", version: 1`],
  scenarioUntag: [EDITORS, (w) => `id: "${w.id}", tag: "old"`],
  agreementCreate: [EDITORS, (w) => `input: { versionId: "${w.versionId}", rule: OWEN }`],
  agreementWithdraw: [OWNERS, (w) => `id: "${w.agreementId}"`],
  teamCreate: [ANYONE, (w) => `name: "beside ${w.team}"`],
  teamSetMember: [OWNERS, (w) => `team: "${w.team}", user: "viewer", role: OWNER`],
  teamRemoveMember: [OWNERS, (w) => `team: "${w.team}", user: "founder"`],
  tokenCreate: [ANYONE, () => `label: "mine"`],
  tokenRevoke: [[NOT_FOUND, NOT_FOUND, NOT_FOUND, NOT_FOUND], (w) => `id: "${w.tokenId}"`],
  analysisStart: [MEMBERS, (w) => `versionId: "${w.versionId}", kind: NUCLEOLUS`],
  analysisCancel: [EDITORS, (w) => `id: "${w.analysisId}"`],
};

const SUBSCRIPTIONS = {
  events: [MEMBERS, (w) => `team: "${w.team}", after: "${w.cursor}"`],
  analysisProgress: [MEMBERS, (w) => `id: "${w.analysisId}"`],
};

const operations = [
  ...Object.entries(QUERIES).map(([name, [outcomes, rest]]) => [
    name,
    outcomes,
    (w) => `{ ${name} ${rest(w)} }`,
  ]),
  ...Object.entries(MUTATIONS).map(([name, [outcomes, args]]) => [
    name,
    outcomes,
    (w) => `mutation { ${name}(${args(w)}) { userErrors { code } } }`,
  ]),
];

describe("the table of operations and roles", () => {
  it("has a row for every query, mutation and subscription", () => {
    expect(Object.keys(SUBSCRIPTIONS).sort()).toEqual(
      Object.keys(schema.getSubscriptionType().getFields()).sort(),
    );
    expect(Object.keys(QUERIES).sort()).toEqual(
      Object.keys(schema.getQueryType().getFields()).sort(),
    );
    expect(Object.keys(MUTATIONS).sort()).toEqual(
      Object.keys(schema.getMutationType().getFields()).sort(),
    );
  });

  it.each(operations)("holds for %s", async (name, expected, operationIn) => {
    const outcomes = [];
    let setting = await world();
    expect(await server.api.send(operationIn(setting))).toMatchObject({
      status: 401,
      errors: [{ extensions: { code: "UNAUTHENTICATED" } }],
    });
    for (const role of ROLES) {
      const result = (await clients[role].query(operationIn(setting)))[name];
      outcomes.push(
        result === null || result.nodes?.length === 0
          ? NOTHING
          : (result.userErrors?.[0]?.code ?? OK),
      );
      if (name in MUTATIONS && outcomes.at(-1) === OK) setting = await world();
    }
    expect(outcomes).toEqual(expected);
  });

  it.each(Object.entries(SUBSCRIPTIONS))(
    "holds for the subscription %s",
    async (name, [expected, args]) => {
      const setting = await world();
      const selection = `{ ${name}(${args({ ...setting, cursor: await cursorOf(founder, setting.team) })}) { id } }`;
      await founder.change(`scenarioUntag(id: "${setting.id}", tag: "old")`);
      expect(await socketTo(server.api).subscribe(selection).ended).toBe(4403);
      const outcomes = ROLES.map(() => undefined);
      const streams = ROLES.map((role) => socketTo(clients[role]).subscribe(selection));
      streams.forEach(({ ended }, at) => ended.then((code) => (outcomes[at] = code)));
      await eventually(() =>
        streams.map(({ updates }, at) => (updates[0]?.id ? OK : outcomes[at])),
      ).toEqual(expected);
      for (const { stop } of streams) stop();
    },
  );
});

describe("another team's work", () => {
  it("looks exactly like what does not exist, by every path", async () => {
    const real = await world();
    const unused = 2_000_000_000;
    const own = await clients.outsider.create(situation, { team: "own outsider" });
    const probe = ({ id, versionId, agreementId }) =>
      Promise.all(
        [
          `{ scenario(id: "${id}") { id } node(id: "${id}") { id } version: node(id: "${versionId}") { id } }`,
          `{ scenario(id: "${own.id}") { latest { diff(from: "${versionId}") { costChange } } } }`,
          `mutation { scenarioMerge(id: "${own.id}", fromVersionId: "${versionId}", baseVersion: 1) { userErrors { code message } } }`,
          `mutation { scenarioFork(versionId: "${versionId}", name: "loot", team: "own outsider") { userErrors { code message } } }`,
          `{ scenario(id: "${own.id}") { mergePreview(fromVersionId: "${versionId}") { userErrors { message } } } node(id: "${agreementId}") { id } }`,
          `{ viewer { teams { events(scenarioId: "${id}") { totalCount nodes { id } } } } }`,
          `mutation { scenarioDelete(id: "${id}") { userErrors { code message } } }`,
        ].map(async (query) => {
          const { data, errors } = await clients.outsider.send(query);
          return [data, errors?.map(({ message }) => message)];
        }),
      );
    expect(await probe(real)).toEqual(
      await probe({
        id: toId("Scenario", unused),
        versionId: toId("ScenarioVersion", unused),
        agreementId: toId("Agreement", unused),
      }),
    );
    const { viewer } = await founder.query("{ viewer { id teams { id } } }");
    expect(
      await clients.outsider.query(
        `{ scenario(name: "${real.name}") { id } user: node(id: "${viewer.id}") { id } team: node(id: "${viewer.teams[0].id}") { id } }`,
      ),
    ).toEqual({ scenario: null, user: null, team: null });
  });

  it("does not show through forks, mergedFrom or events", async () => {
    const { team, id, versionId } = await world();
    const { editor, viewer } = clients;
    const { scenario: fork } = await editor.change(
      `scenarioFork(versionId: "${versionId}", name: "Secret", team: "own editor")`,
    );
    const { version } = await editor.commit(fork.id, {
      baseVersion: 1,
      message: "Secret",
      edits: setDemand("P1", 1, 1),
    });
    await editor.change(
      `scenarioMerge(id: "${id}", fromVersionId: "${version.id}", baseVersion: 1)`,
    );
    const selection = `forks { name } latest { mergedFrom { message } }
      team { events { nodes { summary message scenarioId scenario { name } version { mergedFrom { id } } } } }`;
    expect(await editor.read(id, selection)).toMatchObject({
      forks: [{ name: "Secret" }, { name: "fork" }],
      latest: { mergedFrom: { message: "Secret" } },
    });
    const seen = await viewer.read(id, selection);
    expect(seen).toMatchObject({ forks: [{ name: "fork" }], latest: { mergedFrom: null } });
    expect(JSON.stringify(seen)).not.toMatch(
      new RegExp(`Secret|own editor|${fork.id}"|${version.id}"`),
    );

    const { teamRemoveMember } = await viewer.query(
      `mutation { teamRemoveMember(team: "${team}", user: "viewer") { team { events { totalCount nodes { id } } } } }`,
    );
    expect(teamRemoveMember.team.events).toEqual({ totalCount: 0, nodes: [] });
  });

  it("is out of reach at once for a member who is removed, through a fork and the cache too", async () => {
    const { team, id, versionId } = await world();
    const { viewer } = clients;
    const { scenario: fork } = await viewer.change(
      `scenarioFork(versionId: "${versionId}", name: "copy", team: "own viewer")`,
    );
    await viewer.commit(fork.id, { baseVersion: 1, edits: setDemand("P1", 1, 1) });
    const seen = () =>
      viewer.query(
        `{ origin: scenario(id: "${id}") { game { warnings } } fork: scenario(id: "${fork.id}") { forkedFrom { id } } }`,
      );
    expect(await seen()).toEqual({
      origin: { game: { warnings: [] } },
      fork: { forkedFrom: { id: versionId } },
    });
    await founder.query(
      `mutation { teamRemoveMember(team: "${team}", user: "viewer") { team { id } } }`,
    );
    expect(await seen()).toEqual({ origin: null, fork: { forkedFrom: null } });
  });
});

describe("a viewer", () => {
  it("may preview a commit and a merge", async () => {
    const { id, forkVersionId } = await world();
    expect(
      await clients.viewer.read(
        id,
        `commitPreview(input: { baseVersion: 1, edits: {} }) { diff { costChange } } mergePreview(fromVersionId: "${forkVersionId}") { diff { costChange } }`,
      ),
    ).toEqual({
      commitPreview: { diff: { costChange: "0" } },
      mergePreview: { diff: { costChange: "0" } },
    });
  });

  it("may cancel an analysis of their own", async () => {
    const { versionId } = await world();
    const { analysisStart } = await clients.viewer.query(
      `mutation { analysisStart(versionId: "${versionId}", kind: NUCLEOLUS) { analysis { id } } }`,
    );
    const { analysisCancel } = await clients.viewer.query(
      `mutation { analysisCancel(id: "${analysisStart.analysis.id}") { analysis { status startedByViewer } } }`,
    );
    expect(analysisCancel.analysis).toEqual({ status: "CANCELLED", startedByViewer: true });
  });
});
