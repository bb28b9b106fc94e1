import { expect } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { setDemand } from "../support/client.js";
import { player } from "../support/games.js";
import { startTestServer } from "../support/server.js";
import {
  browserTest,
  button,
  cell,
  choose,
  csv,
  expectAccessible,
  expectNothingClipped,
  link,
  sees,
  soon,
  table,
  upload,
} from "./browser.js";
import { BUTTER_POOL, pageOf, TWO_FIRMS } from "./situations.js";

const server = await startTestServer();
const { api } = server;

browserTest("every view fits a phone, and is accessible in the dark", async (open) => {
  const scenario = await api.create(BUTTER_POOL);
  await api.query(
    `mutation { agreementCreate(input: { versionId: "${scenario.versionId}", rule: OWEN }) { warnings } }`,
  );
  await api.commit(scenario.id, { baseVersion: 1, edits: setDemand("Dunmore Co-op", "May", 1) });
  const phone = { viewport: { width: 360, height: 740 }, colorScheme: "dark" };
  const page = await open(pageOf(server, scenario, "history"), phone);
  const views = {
    Overview: "No firm or group",
    Plan: "Who does what",
    Coalitions: "Groups 1 to 15 of 63",
    Negotiate: "Stable splits",
    Agreements: "The agreed split",
    Data: "Fernhill Bakers",
    History: "The cost together falls",
    Scenarios: "Version 2",
  };
  for (const [view, text] of Object.entries(views)) {
    await link(page, view).click();
    await sees(page.getByRole("main"), text);
    await expectAccessible(page);
    await expectNothingClipped(page);
  }
});

browserTest(
  "with 1,000 firms, only what is in view is rendered, and all can be reached",
  async (open) => {
    const situation = generateSituation("seasonal", 1000, 60);
    const page = await open(pageOf(server, await api.create(situation)));
    await sees(page, "The 12 largest of 1,000");
    const shares = page.getByRole("group", { name: "Shares" });
    await sees(shares, "F1");
    expect(await shares.getByRole("row").count()).toBeLessThan(50);
    await sees(page, "Scroll for all 1,000 rows.");
    await shares.press("End");
    await sees(shares, "F1000");
    await page.getByLabel("Find a firm: Shares").fill("f777");
    await soon(() => shares.getByRole("rowheader").allTextContents()).toEqual(["F777"]);

    await link(page, "Coalitions").click();
    await sees(page, "Groups 1 to 15 of 499,500");
    await page.getByLabel("Member", { exact: true }).selectOption("F1000");
    await sees(page, "Groups 1 to 15 of 999");
    await button(page, "Next").click();
    await sees(page, "Groups 16 to 30 of 999");
    await table(page, "Coalitions").toSatisfy(([first]) => /^F16 .*F1000 /.test(first[1]));

    await link(page, "Negotiate").click();
    await soon(() => button(page, "Compute in the background").count()).toBe(4);

    await link(page, "Data").click();
    await cell(page, "F1, 1").click();
    await page.keyboard.press("Control+End");
    expect(await cell(page, "F1000, 60").inputValue()).toBe(
      String(situation.players[999].demand[59]),
    );
    expect(await page.getByRole("gridcell").count()).toBeLessThan(500);
  },
);

browserTest("amounts beyond 2^53 are shown exactly, and in full", async (open) => {
  const players = [player("Vast", [999_999_999_999], { productionCost: [999_999_999] })];
  const page = await open(pageOf(server, await api.create({ players })));
  const exact = "999,999,998,999,000,000,001";
  await table(page, "Shares").toEqual([["Vast", exact, exact, "0", "0"]]);
  await expectNothingClipped(page);
  await link(page, "Negotiate").click();
  await table(page, "Rules").toEqual([["Vast", ...Array(7).fill(exact)]]);
  await expectNothingClipped(page);
});

browserTest("a view that fails to load says so, and can be tried again", async (open) => {
  const page = await open(pageOf(server, await api.create(TWO_FIRMS), "data"), {
    expectedError: /ERR_INTERNET_DISCONNECTED/,
  });
  await cell(page, "North, Jan").waitFor();
  await page.context().setOffline(true);
  await link(page, "Coalitions").click();
  await sees(page.getByRole("alert"), "The server cannot be reached.");
  await page.context().setOffline(false);
  await button(page, "Try again").click();
  await sees(page, "Groups 1 to 3 of 3");
});

browserTest(
  "a file that a proxy refuses is called too large, and leaving the picker keeps the dialog",
  async (open) => {
    const page = await open(pageOf(server, await api.create(TWO_FIRMS), "data"), {
      expectedError: /413/,
    });
    await choose(page, "Change", "Upload a file as a new version…");
    await page.getByLabel("Drop a spreadsheet here").dispatchEvent("cancel");
    await page.route("**/graphql", (route) =>
      route.fulfill({ status: 413, contentType: "text/html", body: "<h1>Too large</h1>" }),
    );
    await upload(page, "Large.csv", csv(["player,period,demand"]));
    await sees(page.getByRole("alert"), "refused this as too large");
  },
);
