import { generateSituation } from "../../bench/situations.js";
import { startTestServer } from "../support/server.js";
import { browserTest, button, expectAccessible, sees, table } from "./browser.js";
import { pageOf, TWO_FIRMS } from "./situations.js";

// No computation on a thread can meet this limit, so each has to go to the background.
const server = await startTestServer({ COSTSHARE_TIME_LIMIT_MS: "1" });
const { api } = server;

async function startShapley(open, situation) {
  const page = await open(pageOf(server, await api.create(situation), "overview?rule=shapley"));
  await sees(page, "This takes a while.");
  await button(page, "Compute in the background").click();
  return page;
}

browserTest("the result shows once the background has computed it", async (open) => {
  const page = await startShapley(open, TWO_FIRMS);
  // Each of two firms gets half of the saving, 550 - 245.
  await table(page, "Shares").toEqual([
    ["North", "430.00", "277.50", "152.50", "127.50"],
    ["South", "120.00", "-32.50", "152.50", "-127.50"],
  ]);
});

browserTest("progress shows, also after a reload, until it is cancelled", async (open) => {
  const page = await startShapley(open, generateSituation("uniform", 1000, 24));
  await page.getByRole("progressbar").waitFor();
  await page.reload();
  await sees(page, /Computing… [\d.]+%/);
  await button(page, "Cancel").click();
  await sees(page, "The computation was cancelled.");
  await button(page, "Start again").waitFor();
  await expectAccessible(page);
});
