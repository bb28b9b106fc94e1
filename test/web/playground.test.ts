import fs from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/resources.js";
import { startTestServer } from "../support/server.js";
import { browserTest, sees, soon } from "./browser.js";
import { TWO_FIRMS } from "./situations.js";

const { url, api } = await startTestServer({ COSTSHARE_DATA_DIR: scratchFolder() });

const EXAMPLES = new URL("../../src/web/playground/examples/", import.meta.url);

const onGame = (game) => ({ scenario: { game } });
const withTotals = (...totals) => totals.map((total) => ({ total }));

const verdict = (inCore) => ({ stability: { inCore } });

const ANSWERS = {
  "1-owen-point.graphql": onGame({
    owenPoint: { total: "29", shares: [{ amount: "7" }, { amount: "14" }, { amount: "8" }] },
  }),
  "2-one-coalition.graphql": onGame({ coalition: { cost: "21" } }),
  "3-pmas.graphql": onGame({ pmas: { nodes: withTotals("7", "28", "8", "21", "15", "22", "29") } }),
  "4-essential-players.graphql": onGame({ essentialPlayers: [{ player: { name: "P2" } }] }),
  "5-create-scenario.graphql": {
    scenarioCreate: { userErrors: [], scenario: { game: { grandCoalition: { cost: "482.5" } } } },
  },
  "6-what-if.graphql": onGame({
    owenPoint: { total: "40" },
    whatIf: { owenPoint: { total: "60" } },
  }),
  "7-compare-rules.graphql": onGame({
    nucleolus: verdict(true),
    equalSaving: verdict(true),
    proportional: verdict(false),
  }),
  "8-capacities.graphql": onGame({ hasScarcity: true }),
};

const overHttp = fs.readdirSync(EXAMPLES).filter((file) => !file.includes("subscription"));

test.each(overHttp)("%s answers on a new server", async (file) => {
  const query = fs.readFileSync(new URL(file, EXAMPLES), "utf8");
  expect(await api.query(query)).toMatchObject(ANSWERS[file]);
});

browserTest(
  "the playground opens on the examples, and runs a query and a subscription",
  async (open) => {
    const page = await open(`${url}/playground`);
    await soon(() => page.locator(".graphiql-tab-button").allInnerTexts()).toEqual([
      "OwenPoint",
      "Coalition",
      "Pmas",
      "Essential",
      "Create",
      "WhatIf",
      "Rules",
      "Capacities",
      "Events",
    ]);
    await sees(page, "standaloneCost");
    await page.getByRole("button", { name: /^Run/ }).click();
    await sees(page, /"total":\s"29"/);

    await page.locator(".graphiql-tab-button").last().click();
    await sees(page, "summary");
    await page.getByRole("button", { name: /^Run/ }).click();
    // Nothing tells when the subscription has begun, and it gives only the events after that.
    await soon(async () => {
      await api.create(TWO_FIRMS);
      return page.getByText("SCENARIO_CREATED").count();
    }).toBeGreaterThan(0);
  },
);

browserTest("only the playground loads the editor", async (open) => {
  async function codeOf(path, text) {
    const page = await open(`${url}${path}`);
    await sees(page, text);
    const addresses = await page.evaluate(() =>
      performance.getEntriesByType("resource").map((entry) => entry.name),
    );
    const files = addresses.filter((address) => /\.(js|css)$/.test(address));
    return (await Promise.all(files.map(async (file) => (await fetch(file)).text()))).join();
  }
  const editor = /graphiql|monaco/i;
  expect(editor.test(await codeOf("/playground", "standaloneCost"))).toBe(true);
  expect(editor.test(await codeOf("/", "Made-up data"))).toBe(false);
});

test.each(["/", "/scenarios/any/plan", "/teams", "/playground"])(
  "%s allows only its own scripts",
  async (path) => {
    const policy = (await fetch(`${url}${path}`)).headers.get("content-security-policy");
    expect(policy).toContain("default-src 'self';");
    expect(policy).not.toMatch(/script-src|unsafe-eval/);
  },
);
