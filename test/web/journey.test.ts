import { expect } from "vitest";
import { setDemand } from "../support/client.js";
import { startTestServer } from "../support/server.js";
import {
  browserTest,
  button,
  cell,
  choose,
  confirm,
  expectAccessible,
  link,
  radio,
  sees,
  signedIn,
  soon,
  table,
  type,
  upload,
} from "./browser.js";

const server = await startTestServer({ COSTSHARE_AUTH: "token" });

// Made up: a title, two products, a heading that means nothing to Costshare, and a code page in which \xe8 is "č".
const MESSY_FILE = Buffer.from(
  [
    "Plan for the first quarter",
    "",
    "product;firm;month;Mahitaji;unit cost;holding cost;backlog cost",
    ...[
      ["Plant", 10, "1,00", 1],
      ["East", 20, "5,00", 2],
      ["Ko\xe8ka", 20, "6,00", 2],
    ].flatMap(([firm, demand, cost, holding]) =>
      ["Jan", "Feb"].flatMap((month) => [
        `Butter;${firm};${month};${demand};${cost};${holding};9`,
        `Cheese;${firm};${month};1;99;1;9`,
      ]),
    ),
  ].join("\r\n"),
  "latin1",
);

browserTest(
  "from a messy file, past a colleague's commit, to an agreement and its statement",
  async (open) => {
    const ann = await server.signUp("ann", "dairy");
    const ben = await server.signUp("ben", "dairy");
    const page = await open(server.url, signedIn(ann));

    await upload(page, "Quarter.csv", MESSY_FILE);
    await page.getByLabel(/^“Mahitaji” is/).selectOption("demand");
    await sees(page.getByRole("alert"), "pick it with the options below");
    await page.getByLabel("Only rows whose “product” is").selectOption("Butter");
    await page.getByLabel("Encoding").selectOption("windows-1250");
    await sees(page, "Firms: Plant, East and Kočka");
    await sees(page, "Periods: Jan, Feb");
    await expectAccessible(page);
    await confirm(page, "Create");
    await sees(page, "would pay 460. Together they pay 100");

    // The plant now makes 40 of each month's 50 units, and East the rest, at 5.
    await link(page, "Data").click();
    await choose(page, "Add", "Production capacity");
    await soon(() => cell(page, "Plant, Jan").inputValue()).toBe("no limit");
    await type(page, "Plant, Jan", "40");
    await type(page, "Plant, Feb", "40");
    await sees(page, "The cost together rises by 80, from 100 to 180.");
    await radio(page, "Demand").check();
    await type(page, "East, Jan", "25");

    // Ben saves while Ann is halfway through a number.
    await cell(page, "Kočka, Feb").click();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("3");
    const { scenario } = await ben.query(`{ scenario(name: "Quarter") { id } }`);
    const set = [
      setDemand("East", "Jan", 22),
      setDemand("Kočka", "Jan", 18),
      setDemand("Kočka", "Feb", 24),
    ].flatMap((edits) => edits.set);
    await ben.commit(scenario.id, { baseVersion: 1, message: "New orders", edits: { set } });
    await sees(page, /The latest was saved by ben on .*: “New orders”/);
    await page.keyboard.type("0\n");

    await table(page, "Conflicts").toEqual([
      ["East · Jan · Demand", "Changed by both", "22", "25", "TheirsMine"],
      ["Kočka · Feb · Demand", "Changed by both", "24", "30", "TheirsMine"],
    ]);
    await radio(page.getByLabel("Keep: East"), "Theirs").check();
    await sees(page, "1 conflict to settle.");
    expect(await button(page, "Merge and save").isDisabled()).toBe(true);
    await radio(page.getByLabel("Keep: Kočka"), "Mine").check();
    await sees(page, "The cost together rises by 126, from 104 to 230.");
    await expectAccessible(page);
    await button(page, "Merge and save").click();
    await table(page, "Changed values").toEqual([
      ["Plant", "Jan", "Production capacity", "no limit", "40"],
      ["Plant", "Feb", "Production capacity", "no limit", "40"],
      ["Kočka", "Feb", "Demand", "24", "30"],
    ]);

    // The price is 5, so each of the plant's 80 units earns 5 - 1.
    await link(page, "Overview").click();
    await table(page, "Credits").toEqual([["Plant", "320"]]);
    await link(page, "Plan").click();
    await table(page, "Binding limits").toEqual([
      ["Plant", "Production", "Jan to Feb", "4", "320"],
    ]);
    await table(page, "Jobs").toEqual([
      ["Jan", "Plant", "Makes", "1", "40", "all 40", "4"],
      ["Jan", "East", "Makes", "5", "10", "no limit", ""],
      ["Feb", "Plant", "Makes", "1", "40", "all 40", "4"],
      ["Feb", "East", "Makes", "5", "20", "no limit", ""],
    ]);
    await expectAccessible(page);

    await link(page, "Coalitions").click();
    await sees(page, "These splits are not monotone.");
    await page.getByLabel("Size").selectOption("2");
    await table(page, "Coalitions").toEqual([
      ["2 firms", "20", "42", "", "62", "168"],
      ["2 firms", "-10", "", "78", "68", "240"],
      ["2 firms", "", "210", "240", "450", "48"],
    ]);

    // A firm's least is the cost of all, 230, less that of the other two. The rules were worked out by hand.
    await link(page, "Negotiate").click();
    await table(page, "Rules").toEqual([
      ["Plant", "20.00", "-220.00", "-128.00", "-172.00", "-100.00", "8.88"],
      ["East", "210.00", "210.00", "158.00", "186.00", "162.00", "93.24"],
      ["Kočka", "288.00", "240.00", "200.00", "216.00", "168.00", "127.88"],
    ]);
    await sees(page, "Shapley: unstable. Plant and Kočka would gain 4 by leaving.");
    await table(page, "Ranges").toSatisfy(
      (rows) =>
        rows.map(([, least, most]) => `${least} ${most}`).join() === "-220 -100,162 210,168 288",
    );
    await page.getByRole("img", { name: "within the triangle" }).waitFor();
    await choose(page, "Start from", "Nucleolus");
    await sees(page, "No group would gain more than 0.03 by leaving");
    await page.getByLabel("East pays").fill("150");
    await page.keyboard.press("Enter");
    await sees(page, "The firms would pay 36 less than the cost of 230.");
    await page.getByLabel("Plant pays").fill("-136");
    await page.keyboard.press("Enter");
    await sees(page, "Unstable. Plant and Kočka would gain 12 by leaving.");
    await expectAccessible(page);

    await button(page, "Agree on a split").click();
    await radio(page, "Nucleolus").check();
    await table(page, "Shares to agree on").toContainEqual(["East", "186", "36"]);
    await confirm(page, "Record the agreement", { "Note (optional)": "Board meeting" });
    await table(page, "Agreed shares").toEqual([
      ["Plant", "192.00", "-172.00", "80.00", "-252.00", "Statement"],
      ["East", "24.00", "186.00", "150.00", "36.00", "Statement"],
      ["Kočka", "72.00", "216.00", "0.00", "216.00", "Statement"],
    ]);

    await link(page, "Statement for Plant").click();
    await sees(page, "Plant receives 252.00 from the pool.");
    await table(page, "Statement").toEqual([
      ["Its demand at the pool’s unit prices", "100.00"],
      ["Less its credits for capacity and stock", "-320.00"],
      ["Adjustment by the Nucleolus rule", "48.00"],
      ["Its share of the cost", "-172.00"],
      ["Less what it spends on the plan", "-80.00"],
    ]);
    await table(page, "Demand at the unit prices").toEqual(
      ["Jan", "Feb"].map((month) => [month, "10", "5", "50.00"]),
    );
    await table(page, "Spending and credits").toEqual(
      ["Jan", "Feb"].map((month) => [month, "Makes", "40", "1", "40.00", "4", "160.00"]),
    );
    await expectAccessible(page);

    await page.emulateMedia({ media: "print" });
    expect(await page.locator("body").innerText()).toMatch(/^Statement for Plant/);
    await page.emulateMedia({ media: "screen" });

    await link(page, "All firms").click();
    await button(page, "Withdraw").click();
    await confirm(page, "Withdraw", { "Reason (optional)": "Renegotiated" });
    await sees(page, /Withdrawn on .*, by ann. Renegotiated/);
  },
);
