import fs from "node:fs";
import { expect } from "vitest";
import { setDemand } from "../support/client.js";
import { startTestServer } from "../support/server.js";
import {
  browserTest,
  button,
  cell,
  confirm,
  link,
  radio,
  sees,
  soon,
  table,
  type,
} from "./browser.js";
import { pageOf, savedDemand, TWO_FIRMS } from "./situations.js";

const server = await startTestServer();
const { api } = server;

browserTest(
  "any two versions are compared, and one is tagged, exported and restored, as the log tells",
  async (open) => {
    const scenario = await api.create(TWO_FIRMS);
    await api.commit(scenario.id, { baseVersion: 1, edits: setDemand("North", "Jan", 15) });
    await api.commit(scenario.id, { baseVersion: 2, edits: { removePlayers: ["South"] } });
    const page = await open(pageOf(server, scenario, "history"));

    await page.getByLabel("Compare with").selectOption("1");
    await sees(page, "Firms removed: South");
    await table(page, "Changes in shares").toEqual([
      ["North", "200", "440", "+240"],
      ["South", "45", "–", "-45"],
    ]);

    await link(page, "Version 2").click();
    await sees(page, "This is version 2 of 3.");
    await button(page, "Tag").click();
    await confirm(page, "Tag", { Tag: "approved" });
    await sees(page.getByRole("listitem").filter({ hasText: "Version 2" }), "approved");
    await button(page, "Untag").click();
    await confirm(page, "Untag");
    await soon(() => page.locator(".tag").count()).toBe(0);

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, "Export CSV").click(),
    ]);
    expect(fs.readFileSync(await download.path(), "utf8")).toContain("North,demand,15,20,30");

    await button(page, "Restore").click();
    await confirm(page, "Restore");
    await sees(page, "Firms added: South");
    await button(page, "Rename the scenario").click();
    await confirm(page, "Save", { Name: "Renamed" });
    await page.getByRole("heading", { name: "Renamed" }).waitFor();
    await radio(page, "Event log").check();
    await soon(() => page.getByLabel("Event log").getByRole("listitem").count()).toBe(7);
    expect(await savedDemand(api, scenario)).toEqual([
      [15, 20, 30],
      [5, 5, 5],
    ]);
  },
);

browserTest("while a version loads, the page no longer leads to the one before", async (open) => {
  const page = await open(pageOf(server, await api.create(TWO_FIRMS), "data"));
  await type(page, "North, Jan", "11");
  let answer;
  const isAnswered = new Promise((resolve) => (answer = resolve));
  await page.route("**/graphql", async (route) => {
    const { operationName, variables } = route.request().postDataJSON();
    if (operationName === "Scenario" && variables.version === 2) await isAnswered;
    await route.continue();
  });
  await button(page, "Save as a new version").click();
  await page.waitForURL(/history/);

  await link(page, "Data").click();
  expect(page.url()).toContain("/data?version=2&");
  expect(await page.getByLabel("Version", { exact: true }).inputValue()).toBe("2");
  const pointerEvents = (element) => getComputedStyle(element).pointerEvents;
  expect(await cell(page, "North, Jan").evaluate(pointerEvents)).toBe("none");
  expect(await page.getByText("This is version").count()).toBe(0);

  answer();
  await soon(() => cell(page, "North, Jan").inputValue()).toBe("11");
});

browserTest("a fork is merged into its origin, and updated from it", async (open) => {
  const origin = await api.create(TWO_FIRMS, { name: "Base" });
  const page = await open(pageOf(server, origin, "history"));
  await button(page, "Fork").click();
  await confirm(page, "Fork");
  await page.getByRole("heading", { name: "Base (fork)" }).waitFor();

  const { scenario: fork } = await api.query(`{ scenario(name: "Base (fork)") { id } }`);
  await api.commit(fork.id, { baseVersion: 1, edits: setDemand("North", "Jan", 1) });
  await api.commit(origin.id, { baseVersion: 1, edits: setDemand("North", "Jan", 2) });
  await api.commit(origin.id, { baseVersion: 2, edits: setDemand("South", "Jan", 3) });
  const merged = [
    [1, 20, 30],
    [3, 5, 5],
  ];

  await page.goto(pageOf(server, fork, "history"));
  await button(page, "Merge into the origin").click();
  await table(page, "Conflicts").toEqual([
    ["North · Jan · Demand", "Changed by both", "2", "1", "The origin’sThe fork’s"],
  ]);
  await radio(page, "The fork’s").check();
  await table(page.getByRole("dialog"), "Changed values").toEqual([
    ["North", "Jan", "Demand", "2", "1"],
  ]);
  await confirm(page, "Merge");
  await page.waitForURL(/version=4/);
  expect(await savedDemand(api, origin)).toEqual(merged);

  await page.goBack();
  await button(page, "Update from the origin").click();
  await confirm(page, "Merge");
  await page.waitForURL(/version=3/);
  expect(await savedDemand(api, fork)).toEqual(merged);

  await link(page, "Base").click();
  await link(page, "History").click();
  await link(page, "Base (fork)").click();
  await page.waitForURL(`${pageOf(server, fork, "history")}?version=*`);
  expect(page.url()).toContain("version=3");
});
