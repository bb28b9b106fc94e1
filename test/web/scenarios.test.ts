import fs from "node:fs";
import { expect } from "vitest";
import { startTestServer } from "../support/server.js";
import {
  browserTest,
  button,
  csv,
  expectAccessible,
  link,
  radio,
  sees,
  soon,
  table,
  type,
  upload,
} from "./browser.js";
import { TWO_FIRMS } from "./situations.js";

const { url, api } = await startTestServer();

const oneFirm = (demand) => [
  "player;series;Jan",
  `A;demand;${demand}`,
  "A;production_cost;2",
  "A;holding_cost;1",
  "A;backlog_cost;1",
];

browserTest("from a file to its shares, an unstable rule, an edit and the diff", async (open) => {
  const page = await open(url);
  await sees(page, "No scenarios yet");
  await expectAccessible(page);

  // Together, all pay 1 a unit. In proportion to their costs alone, the first two pay 27.50, not 20.
  await upload(
    page,
    "Pool.csv",
    csv([
      "player,period,demand,production_cost,holding_cost,backlog_cost",
      "<b>x</b>,Jan,10,1,0,0",
      "Dear,Jan,10,10,0,0",
      "Mid,Jan,30,3,0,0",
    ]),
  );
  await button(page, "Create").click();
  await sees(page, "would pay 200. Together they pay 50, which saves them 150, or 75%.");
  await table(page, "Shares").toEqual([
    ["<b>x</b>", "10", "10", "0", "-40"],
    ["Dear", "100", "10", "90", "10"],
    ["Mid", "90", "30", "60", "30"],
  ]);
  await table(page, "Essential firms").toEqual([["<b>x</b>", "Jan", "80"]]);
  await sees(page, "No firm or group of firms would pay less by leaving.");
  await sees(page.locator(".chart"), "<b>x</b>");
  expect(await page.locator("b").count()).toBe(0);
  await expectAccessible(page);

  await radio(page, "Proportional").check();
  await sees(page, "Unstable. <b>x</b> and Dear would gain 7.50 by leaving.");
  expect(page.url()).toMatch(/\/overview\?version=1&rule=proportional$/);
  await expectAccessible(page);

  await link(page, "See this group").click();
  await table(page, "Members").toEqual([
    ["<b>x</b>", "10.00", "2.50", "+7.50"],
    ["Dear", "10.00", "25.00", "-15.00"],
  ]);
  await radio(page, "Owen").check();
  await page.getByRole("checkbox", { name: "<b>x</b>" }).uncheck();
  await sees(page, "On its own, this group would pay 90 more than with everyone.");

  await link(page, "Negotiate").click();
  await page.getByLabel("Royalty rate").fill("25");
  await table(page, "Rules").toSatisfy(
    (rows) => rows.map((row) => row[3]).join() === "-10.00,15.00,45.00",
  );
  await page.getByLabel("Royalty rate").fill("50");

  await link(page, "Data").click();
  await type(page, "Dear, Jan", "25");
  await sees(page, "The cost together rises by 15, from 50 to 65.");
  await expectAccessible(page);
  await page.getByLabel("Message").fill("A <i>large</i> order");
  await button(page, "Save as a new version").click();

  await table(page, "Changed values").toEqual([["Dear", "Jan", "Demand", "10", "25"]]);
  await table(page, "Changes in shares").toContainEqual(["Dear", "10", "25", "+15"]);
  await sees(page, "A <i>large</i> order");
  expect(page.url()).toMatch(/\/history\?version=2&rule=owen&rate=0.5$/);
  await expectAccessible(page);
});

browserTest(
  "an import shows its problems by place, and asks for an unclear decimal mark",
  async (open) => {
    const page = await open(url);
    await upload(page, "Bad.csv", csv(oneFirm("lots")));
    await sees(page.getByRole("alert"), /Row 2, column C: .*lots/);
    expect(await button(page, "Create").isDisabled()).toBe(true);
    await expectAccessible(page);
    await button(page, "Cancel").click();

    await upload(page, "Unclear.csv", csv(oneFirm("1,250")));
    await page.getByLabel("Decimal mark in this file").selectOption(",");
    await button(page, "Create").click();
    await sees(page, "This firm pays 2.50.");
  },
);

browserTest("closing a dialog does not shut the one that is opened next", async (open) => {
  const page = await open(url);
  await button(page, "Example 4.2").click();
  await button(page, "Cancel").evaluate(async (cancel) => {
    const buttons = [...cancel.ownerDocument.querySelectorAll("button")];
    cancel.click();
    await Promise.resolve();
    buttons.find((each) => each.textContent.includes("Example 4.4")).click();
  });
  await soon(() => page.getByRole("dialog").getByLabel("Name").inputValue()).toBe("My Example 4.4");
});

browserTest("a scenario starts from an example, or from a dropped template", async (open) => {
  const page = await open(url);
  await soon(() => page.locator(".choices button").first().innerText()).toContain("Dairy pool");
  await button(page, "Example 4.4").click();
  await button(page, "Create").click();
  await sees(page, "would pay 43. Together they pay 29");

  await link(page, "Scenarios").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    link(page, "Excel, a sheet per series").click(),
  ]);
  const dataTransfer = await page.evaluateHandle(
    ([bytes, name]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [[...fs.readFileSync(await download.path())], download.suggestedFilename()],
  );
  await page.getByText("Drop a spreadsheet here").dispatchEvent("drop", { dataTransfer });
  await button(page, "Create").click();
  await page.getByRole("heading", { name: "workbook" }).waitFor();
  await sees(page, "On their own, the 3 firms");
});

browserTest("scenarios are searched, archived and deleted", async (open) => {
  const { id } = await api.create(TWO_FIRMS, { name: "Old flour" });
  await api.create(TWO_FIRMS, { name: "Sugar" });
  const page = await open(url);
  await page.getByLabel("Search scenarios").fill("FLOUR");
  await soon(() => page.getByRole("listitem").getByRole("link").allTextContents()).toEqual([
    "Old flour",
  ]);

  await button(page, "Archive Old flour").click();
  await sees(page, "No scenario matches that search");
  await radio(page, "Archived").check();
  await button(page, "Delete Old flour").click();
  await button(page, "Delete for good").click();
  await sees(page, "No scenario matches that search");

  await page.goto(`${url}/scenarios/${id}`);
  await sees(page, "There is no such scenario");
});
