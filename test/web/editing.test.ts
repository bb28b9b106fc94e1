import { expect } from "vitest";
import { setDemand } from "../support/client.js";
import { player } from "../support/games.js";
import { startTestServer } from "../support/server.js";
import {
  browserTest,
  button,
  cell,
  choose,
  confirm,
  csv,
  expectAccessible,
  expectNothingClipped,
  link,
  radio,
  sees,
  soon,
  table,
  type,
  upload,
} from "./browser.js";
import { pageOf, savedDemand, TWO_FIRMS } from "./situations.js";

const server = await startTestServer();
const { api } = server;

async function openData(open, options?) {
  const scenario = await api.create(TWO_FIRMS);
  const permissions = ["clipboard-read", "clipboard-write"];
  return {
    scenario,
    page: await open(pageOf(server, scenario, "data"), { permissions, ...options }),
  };
}

async function paste(page, name, text) {
  await cell(page, name).click();
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}

async function save(page) {
  await button(page, "Save as a new version").click();
  await page.waitForURL(/history/);
}

browserTest("a pasted block is taken whole or not at all", async (open) => {
  const { page, scenario } = await openData(open);
  await paste(page, "South, Feb", "1\t2\n3\t4\n");
  await sees(page, "It has 2 rows of 2 columns, but from this cell there is room for 1 row");
  await paste(page, "North, Feb", "1\tn/a");
  await sees(page, "Its row 1, column 2 is “n/a”.");
  expect(await page.getByText("unsaved change").count()).toBe(0);

  await paste(page, "North, Feb", "1.250\t2,5\r\n7\t5\r\n");
  await sees(page, "3 unsaved changes");
  await save(page);
  expect(await savedDemand(api, scenario)).toEqual([
    [10, 1250, 2.5],
    [5, 7, 5],
  ]);
});

browserTest(
  "numbers follow the reader's locale, and an unclear one holds up saving",
  async (open) => {
    const { page, scenario } = await openData(open, { locale: "de-DE" });
    await type(page, "North, Jan", "1.250");
    await type(page, "North, Feb", "-3");
    await sees(page, "what does the point in “1.250” mean?");
    expect(await button(page, "Save as a new version").isDisabled()).toBe(true);
    await expectAccessible(page);

    await button(page, "It marks thousands: 1250").click();
    await sees(page, "“-3” is not a number from 0 up.");
    await button(page, "Undo this cell").click();
    await type(page, "South, Jan", "5,25");
    await sees(page, "rises by 2.480,50, from 245 to 2.725,50.");
    await save(page);
    expect(await savedDemand(api, scenario)).toEqual([
      [1250, 20, 30],
      [5.25, 5, 5],
    ]);
  },
);

browserTest(
  "a conflict offers a merge, and keeps what was typed, also over a reload",
  async (open) => {
    const { page, scenario } = await openData(open);
    await type(page, "North, Jan", "11");
    await type(page, "North, Feb", "21");
    await page.getByLabel("Message").fill("My forecast");
    await api.commit(scenario.id, { baseVersion: 1, edits: setDemand("North", "Jan", 12) });
    await api.commit(scenario.id, { baseVersion: 2, edits: setDemand("South", "Mar", 6) });

    await page.reload();
    await sees(page, "You changed version 1, but the latest is 3.");
    await link(page, "Go to the latest").click();
    await link(page, "Go back to them").click();
    await sees(page, "2 unsaved changes");
    await table(page, "Conflicts").toEqual([
      ["North · Jan · Demand", "Changed by both", "12", "11", "TheirsMine"],
    ]);
    expect(await cell(page, "North, Jan").inputValue()).toBe("11");

    await radio(page, "Mine").check();
    await button(page, "Merge and save").click();
    await page.waitForURL(/history\?version=4/);
    await sees(page, "My forecast");
    expect(await savedDemand(api, scenario)).toEqual([
      [11, 21, 30],
      [5, 5, 6],
    ]);
  },
);

browserTest("a change can be made and saved by keyboard alone", async (open) => {
  const scenario = await api.create(TWO_FIRMS);
  const page = await open(pageOf(server, scenario));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  async function tabTo(control) {
    await control.waitFor();
    await soon(async () => {
      await press("Tab");
      return control.evaluate((element) => element === document.activeElement);
    }).toBe(true);
  }

  await tabTo(link(page, "Data"));
  await press("Enter");
  await tabTo(radio(page, "Demand"));
  await press("ArrowRight");
  await page.getByRole("grid", { name: "Production cost" }).waitFor();
  await tabTo(cell(page, "North, Jan"));
  await press("7", "Escape", "End", "ArrowDown", "ArrowLeft", "1", "Enter");
  await tabTo(page.getByLabel("Message"));
  await press("Enter");
  await table(page, "Changed values").toEqual([["South", "Feb", "Production cost", "8", "1"]]);
});

browserTest("changes outlive other views, until they are discarded", async (open) => {
  const { page, scenario } = await openData(open);
  await type(page, "North, Jan", "99");
  await link(page, "Plan").click();
  await table(page, "Plan").toEqual([
    ["Jan", "North", "In the same period", "15", "75", "60", "0", "2", "2"],
    ["Feb", "–", "From stock, made in Jan", "25", "0", "35", "0", "3", "8"],
    ["Mar", "–", "From stock, made in Jan", "35", "0", "0", "0", "4", "8"],
  ]);
  await link(page, "Data unsaved changes").click();
  expect(await cell(page, "North, Jan").inputValue()).toBe("99");
  await button(page, "Discard").click();
  await soon(() => cell(page, "North, Jan").inputValue()).toBe("10");
  await button(page, "Undo").click();
  await soon(() => cell(page, "North, Jan").inputValue()).toBe("99");

  // A draft as release 1.0 stored it, with a value wider than any saved one.
  const entry = {
    series: "DEMAND",
    player: "South",
    period: "Feb",
    text: "",
    value: "123456789012.5",
    saved: "5",
  };
  await page.evaluate(
    ([key, drafts]) => sessionStorage.setItem(key, drafts),
    [`drafts of ${scenario.id}`, JSON.stringify({ 1: { "DEMAND\nSouth\nFeb": entry } })],
  );
  await page.reload();
  expect(await cell(page, "South, Feb").inputValue()).toBe("123,456,789,012.5");
  await expectNothingClipped(page);
});

browserTest(
  "a blank scenario gains and loses firms and periods, and takes a file as a version",
  async (open) => {
    const page = await open(server.url);
    await button(page, "Blank scenario").click();
    await confirm(page, "Create", {
      Name: "From nothing",
      "Firms, one on each line": "A\nB",
      "Periods, one on each line": "2025-11\n2025-12",
    });
    await type(page, "A, 2025-12", "7");
    await choose(page, "Change", "Remove B");
    await choose(page, "Change", "Rename A…");
    await confirm(page, "Rename", { Name: "Alder" });
    await choose(page, "Add", "A firm…");
    await confirm(page, "Add", {
      Name: "Alder",
      Demand: "3",
      "Production cost": "0,5",
      "Holding cost": "1",
      "Backlog cost": "1",
    });
    await sees(page, "“Alder” is there already.");
    await confirm(page, "Add", { Name: "Birch" });
    await choose(page, "Change", "Roll forward…");
    await confirm(page, "Roll forward");
    await cell(page, "Alder, 2025-12").click();
    await page.keyboard.press("ControlOrMeta+z");
    await cell(page, "Alder, 2025-11").waitFor();
    await page.keyboard.press("ControlOrMeta+Shift+z");
    await sees(page, "The cost together rises by 10, from 0 to 10.");
    await save(page);
    for (const change of [
      "Firms added: Birch",
      "Firms removed: B",
      "Firms renamed: A to Alder",
      "Periods added: 2026-01",
    ]) {
      await sees(page, change);
    }

    await link(page, "Data").click();
    await choose(page, "Change", "Upload a file as a new version…");
    await upload(
      page,
      "January.csv",
      csv([
        "player,period,demand,production_cost,holding_cost,backlog_cost",
        "Alder,2025-12,7,1,1,1",
        "Alder,2026-01,9,1,1,1",
        "Birch,2025-12,3,0.5,1,1",
        "Birch,2026-01,3,0.5,1,1",
      ]),
    );
    await table(page, "Changed values").toEqual([["Alder", "2026-01", "Demand", "7", "9"]]);
    await sees(page, "The cost together rises by 1, from 10 to 11.");
    await save(page);

    await link(page, "Data").click();
    await cell(page, "Alder, 2026-01").click();
    await button(page, "History of Alder in 2026-01").click();
    await table(page, "History of the value").toEqual([
      ["3", "local", expect.any(String), "Upload January.csv", "7", "9"],
      ["2", "local", expect.any(String), "", "–", "7"],
    ]);
  },
);

browserTest("shares and savings are the same to the cent in every view", async (open) => {
  // Each of three twins pays a third of the cost, so one of them has to pay the odd cent.
  const players = ["A", "B", "C"].map((name) => player(name, [1], { productionCost: [0.334] }));
  const page = await open(pageOf(server, await api.create({ players }), "data"));
  await type(page, "C, 1", "2");
  const changes = [
    ["C", "0.33", "0.67", "+0.34"],
    ["A", "0.34", "0.34", "0.00"],
    ["B", "0.33", "0.33", "0.00"],
  ];
  await table(page, "Changes in shares").toEqual(changes);
  await save(page);
  await table(page, "Changes in shares").toEqual(changes);
  await link(page, "Overview").click();
  const column = (name, at, texts) =>
    table(page, name).toSatisfy((rows) => rows.map((row) => row[at]).join() === texts);
  const savings = "-0.01,0.00,0.00";
  await column("Shares", 2, "0.34,0.33,0.67");
  await column("Shares", 3, savings);
  await link(page, "Negotiate").click();
  await radio(page, "Saving").check();
  await column("Rules", 2, savings);
  await button(page, "Agree on a split").click();
  await confirm(page, "Record the agreement");
  await column("Agreed shares", 1, savings);
});
