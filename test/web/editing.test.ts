import { expect } from "vitest";
import { setDemand } from "../support/client.js";
import { startTestServer } from "../support/server.js";
import {
  browserTest,
  button,
  cell,
  expectAccessible,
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
    await button(page, "Save as a new version").click();
    await sees(page, "You changed version 1, but the latest is 3.");
    await link(page, "Go to the latest").click();
    await link(page, "Go back to them").click();
    await sees(page, "2 unsaved changes");
    await button(page, "Save as a new version").click();
    await button(page, "Merge and save").click();
    await table(page, "Conflicts").toEqual([
      ["North · Jan · Demand", "12", "11", "Changed by both"],
    ]);
    expect(await cell(page, "North, Jan").inputValue()).toBe("11");
    await expectAccessible(page);

    await button(page, "Keep mine").click();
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
  const { page } = await openData(open);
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
  await button(page.getByRole("dialog"), "Discard").click();
  await soon(() => cell(page, "North, Jan").inputValue()).toBe("10");
});
