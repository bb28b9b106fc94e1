import { expect } from "vitest";
import { clientOf, setDemand } from "../support/client.js";
import { startTestServer } from "../support/server.js";
import {
  browserTest,
  button,
  cell,
  confirm,
  expectAccessible,
  link,
  sees,
  signedIn,
  soon,
  table,
  type,
} from "./browser.js";
import { pageOf, savedDemand, TWO_FIRMS } from "./situations.js";

const server = await startTestServer({ COSTSHARE_AUTH: "token" });
const owner = await server.signUp("olga", "dairy");

// The browser itself logs the answer by which the workbench learns that it must sign in.
const UNSIGNED = { expectedError: /status of 401/ };

async function signIn(page, token) {
  await page.getByLabel("Access token").fill(token);
  await button(page, "Sign in").click();
}

browserTest("a viewer signs in, and sees only what a viewer can use", async (open) => {
  const viewer = await server.signUp("vera", "dairy");
  await owner.query(
    `mutation { teamSetMember(team: "dairy", user: "vera", role: VIEWER) { team { id } } }`,
  );
  const { id } = await owner.create(TWO_FIRMS, { name: "Cream" });
  await owner.commit(id, { baseVersion: 1, edits: setDemand("North", "Jan", 11) });

  const page = await open(server.url, UNSIGNED);
  const buttons = () => page.getByRole("main").getByRole("button").allInnerTexts();
  await signIn(page, "not-a-token");
  await sees(page, "That token is wrong");
  await expectAccessible(page);
  await signIn(page, viewer.token);

  await link(page, "Cream").waitFor();
  expect(await buttons()).toEqual([]);
  await link(page, "Cream").click();
  await link(page, "Data").click();
  expect(await cell(page, "North, Jan").isEditable()).toBe(false);
  expect(await buttons()).toEqual(["History of North in Jan"]);
  await link(page, "Negotiate").click();
  await soon(buttons).toEqual(["Start from"]);
  await link(page, "History").click();
  await link(page, "Version 1").click();
  await sees(page, "This is version 1 of 2.");
  expect(await buttons()).toEqual(["Export XLSX", "Export CSV", "Export JSON"]);

  await button(page, "Sign out").click();
  await page.getByLabel("Access token").waitFor();
});

browserTest("what was typed survives a token that is revoked meanwhile", async (open) => {
  const scenario = await owner.create(TWO_FIRMS);
  const { tokenCreate } = await owner.query(
    `mutation { tokenCreate(label: "brief") { secret token { id } } }`,
  );
  const page = await open(pageOf(server, scenario, "data"), UNSIGNED);
  await signIn(page, tokenCreate.secret);
  await type(page, "North, Jan", "12");
  await sees(page, "The cost together rises by 4");

  await owner.query(`mutation { tokenRevoke(id: "${tokenCreate.token.id}") { deletedId } }`);
  // On a slow machine, the live updates notice first.
  await button(page, "Save as a new version").or(page.getByLabel("Access token")).click();
  await signIn(page, owner.token);
  await button(page, "Save as a new version").click();
  await page.waitForURL(/history/);
  expect((await savedDemand(owner, scenario))[0]).toEqual([12, 20, 30]);
});

browserTest("a result's link runs its query in the playground, signed in", async (open) => {
  const page = await open(pageOf(server, await owner.create(TWO_FIRMS)), UNSIGNED);
  await signIn(page, owner.token);
  const [playground] = await Promise.all([
    page.waitForEvent("popup"),
    link(page, "Query: What pooling saves").click(),
  ]);
  await sees(playground, "grandCoalition");
  await playground.getByRole("button", { name: /^Run/ }).click();
  await sees(playground, /"cost":\s"245"/);
});

browserTest("an owner manages members, roles and tokens", async (open) => {
  const ann = await server.signUp("ann", "mill");
  const bob = await server.signUp("bob");
  const rolesOfBob = async () =>
    (await bob.query("{ viewer { teams { viewerRole } } }")).viewer.teams.map(
      (team) => team.viewerRole,
    );
  const page = await open(`${server.url}/teams`, signedIn(ann));

  await button(page, "Add a member").click();
  await confirm(page, "Add", { "User name": "bob" });
  await page.getByLabel("Role of bob").selectOption("EDITOR");
  await soon(rolesOfBob).toEqual(["OWNER", "EDITOR"]);
  await expectAccessible(page);
  await button(page, "Remove bob").click();
  await confirm(page, "Take out");
  await soon(rolesOfBob).toEqual(["OWNER"]);

  await button(page, "New token").click();
  await confirm(page, "Create", { "What it is for": "reports" });
  const program = clientOf(server.url, await page.getByLabel("Secret").inputValue());
  expect(await program.query("{ viewer { name } }")).toEqual({ viewer: { name: "ann" } });
  await confirm(page, "Close");
  await button(page, "Revoke reports").click();
  await confirm(page, "Revoke");
  await table(page, "Tokens").toHaveLength(1);
  expect((await program.send("{ viewer { name } }")).status).toBe(401);
});
