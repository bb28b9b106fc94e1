// Runs the set-up code of docs/clients.md itself.
import fs from "node:fs";
import { createRequire } from "node:module";
import { gql } from "@apollo/client";
import ts from "typescript";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import WebSocket from "ws";
import { cases } from "./support/games.js";
import { eventually } from "./support/processes.js";
import { startTestServer } from "./support/server.js";
import { cursorOf } from "./support/sockets.js";

const PAGE = fs.readFileSync(new URL("../docs/clients.md", import.meta.url), "utf8");
const server = await startTestServer({ COSTSHARE_AUTH: "token", COSTSHARE_JOB_CONCURRENCY: "0" });
const [ann, bob] = [await server.signUp("ann", "mills"), await server.signUp("bob", "mills")];

/** The client that the page's code under this heading makes. */
function setUp(heading) {
  const [, source] = /```ts\n([^]+?)```/.exec(PAGE.slice(PAGE.indexOf(`## ${heading}`)));
  const { outputText } = ts.transpileModule(source, { compilerOptions: { module: "commonjs" } });
  const exports = {};
  new Function("exports", "require", "url", "token", outputText)(
    exports,
    createRequire(import.meta.url),
    `${server.url}/graphql`,
    ann.token,
  );
  return exports.client;
}

// Each gives `watch`, which keeps the latest answer of a query or subscription, and `mutate`.
const CLIENTS = {
  "Apollo Client": (client) => ({
    watch: (query, next) =>
      (query.definitions[0].operation === "query"
        ? client.watchQuery({ query })
        : client.subscribe({ query })
      ).subscribe(next),
    mutate: (mutation) => client.mutate({ mutation }),
  }),
  urql: (client) => ({
    watch: (query, next) => client[query.definitions[0].operation](query, {}).subscribe(next),
    mutate: (mutation) => client.mutation(mutation, {}).toPromise(),
  }),
};

describe.each(Object.keys(CLIENTS))("%s, set up as the manual says", (name) => {
  it("shows the right total after a colleague's commit, and a moved tag on one version", async () => {
    vi.stubGlobal("WebSocket", WebSocket);
    const complaints = [vi.spyOn(console, "warn"), vi.spyOn(console, "error")];
    onTestFinished(() => (vi.unstubAllGlobals(), vi.restoreAllMocks()));
    const client = CLIENTS[name](setUp(name));
    const watch = (text) => {
      const view = {};
      const watching = client.watch(gql(text), ({ data }) => Object.assign(view, data));
      onTestFinished(() => watching.unsubscribe());
      return view;
    };

    const { id } = await ann.create(cases["paper-example-4-4"].situation);
    const after = await cursorOf(ann, "mills");
    const total = watch(`{ scenario(id: "${id}") { id game { id owenPoint { total } } } }`);
    const shares = watch(
      `{ scenario(id: "${id}") { id game { id players { name } owenPoint { shares { amount } } } } }`,
    );
    const bill = () => [
      total.scenario?.game.owenPoint.total,
      shares.scenario?.game.owenPoint.shares.map(({ amount }) => amount),
    ];
    await eventually(bill).toEqual(["29", ["7", "14", "8"]]);

    // The update has neither the total nor the shares, so the old ones must not be kept beside the new players.
    watch(
      `subscription { events(after: "${after}") { id scenario { id game { id players { name } } } } }`,
    );
    await bob.commit(id, { baseVersion: 1, edits: { removePlayers: ["P1"] } });
    await eventually(bill).toEqual(["22", ["14", "8"]]);

    await bob.change(`scenarioTag(id: "${id}", tag: "ok", version: 1)`);
    const history = watch(`{ scenario(id: "${id}") { id versions { nodes { id tags } } } }`);
    const tags = () => history.scenario?.versions.nodes.map(({ tags }) => tags);
    await eventually(tags).toEqual([[], ["ok"]]);
    await client.mutate(
      gql(
        `mutation { scenarioTag(id: "${id}", tag: "ok", version: 2) { version { id tags } untaggedVersion { id tags } } }`,
      ),
    );
    await eventually(tags).toEqual([["ok"], []]);
    expect(complaints.flatMap(({ mock }) => mock.calls)).toEqual([]);
  });
});
