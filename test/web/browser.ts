import fs from "node:fs";
import path from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { expect, test } from "vitest";
import { closeAfterAll } from "../support/resources.js";

const TIMEOUT = 30_000;
// Each step has its own limit, and a long test of many steps must pass on a busy machine too.
const TEST_TIMEOUT = 240_000;
// The shell comes first: a full browser spends seconds on its own toolbar for each new profile.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const FOLDERS = (process.env.PATH ?? "").split(path.delimiter);
// Without a GPU, drawing a spinner takes time from the work that it waits for.
const PROFILE = { locale: "en-US", reducedMotion: "reduce" } as const;
const NO_BROWSER = "No Chromium was found. Put it on PATH, or set CHROMIUM_PATH.";

const executablePath =
  process.env.CHROMIUM_PATH ||
  NAMES.flatMap((name) => FOLDERS.map((folder) => path.join(folder, name))).find(fs.existsSync);

if (!executablePath) {
  if (process.env.REQUIRE_BROWSER === "1") throw new Error(NO_BROWSER);
  process.stderr.write(`Skipping browser tests. ${NO_BROWSER}\n`);
}

let launched;

function launch() {
  closeAfterAll(async () => {
    const browser = await launched;
    launched = undefined;
    await browser.close();
  });
  return chromium.launch({ executablePath, args: ["--disable-quic"] });
}

/**
 * A test that gets `open(url, options)`, which gives a page in a new profile. It also fails on a
 * console error that `options.expectedError` does not match, or on a request to another origin.
 */
export function browserTest(name, run) {
  test.skipIf(!executablePath)(name, { timeout: TEST_TIMEOUT }, async ({ onTestFinished }) => {
    const browser = await (launched ??= launch());
    const faults = [];

    await run(async (url, { expectedError = undefined, ...options } = {}) => {
      const context = await browser.newContext({ ...PROFILE, ...options });
      onTestFinished(() => context.close());
      context.setDefaultTimeout(TIMEOUT);
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("console", (line) => {
        if (line.type() === "error" && !expectedError?.test(line.text())) faults.push(line.text());
      });
      context.on("request", (request) => {
        const { protocol, origin } = new URL(request.url());
        if (protocol !== "data:" && origin !== new URL(url).origin) faults.push(request.url());
      });
      const page = await context.newPage();
      await page.goto(url);
      return page;
    });

    expect(faults).toEqual([]);
  });
}

export const button = (within, name) => within.getByRole("button", { name, exact: true });
export const link = (within, name) => within.getByRole("link", { name, exact: true });
export const radio = (within, name) => within.getByRole("radio", { name, exact: true });
export const cell = (page, name) => page.getByRole("grid").getByLabel(name, { exact: true });
export const sees = (within, text) => within.getByText(text).first().waitFor();

/** Waits until what `read` gives passes the matcher that follows. */
export const soon = (read) => expect.poll(read, { timeout: TIMEOUT });

/** The texts of a table's body, to be matched once they are there. */
export const table = (page, name) =>
  soon(() =>
    page
      .getByRole("table", { name, exact: true })
      .locator("tbody tr")
      .evaluateAll((rows) => rows.map((row) => [...row.cells].map((each) => each.textContent))),
  );

/** Picks an item from one of a page's menus. */
export async function choose(page, menu, item) {
  await button(page, menu).click();
  await button(page, item).click();
}

/** Fills in the open dialog's fields by their labels, and presses one of its buttons. */
export async function confirm(page, action, fields = {}) {
  const dialog = page.getByRole("dialog");
  for (const [label, text] of Object.entries(fields)) {
    await dialog.getByRole("textbox", { name: label, exact: true }).fill(text);
  }
  await button(dialog, action).click();
}

export const upload = (page, name, content) =>
  page
    .getByLabel("Drop a spreadsheet here")
    .setInputFiles({ name, mimeType: "text/csv", buffer: content });

export const csv = (lines) => Buffer.from(lines.join("\n"));

/** Options for `open`, for a profile that has signed in. */
export const signedIn = ({ url, token }) => ({
  storageState: {
    cookies: [],
    origins: [{ origin: url, localStorage: [{ name: "costshare:token", value: token }] }],
  },
});

/** Fails if the page, a table or a cell of the grid is wider than the room that it has. */
export const expectNothingClipped = (page) =>
  soon(() =>
    page
      .locator("html, .table, .grid input")
      .evaluateAll((boxes) =>
        boxes
          .filter((box) => box.scrollWidth > box.clientWidth + 1)
          .map((box) => box.ariaLabel ?? "the page"),
      ),
  ).toEqual([]);

export async function type(page, name, text) {
  await cell(page, name).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

/** Waits for all that is loading, and fails on any serious or critical finding of axe. */
export async function expectAccessible(page) {
  await soon(() => page.locator(".spinner, [aria-busy=true]").count()).toBe(0);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
  expect(serious).toEqual([]);
}
