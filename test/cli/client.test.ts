import path from "node:path";
import readXlsxFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { cases, gameOf } from "../support/games.js";
import { costshare } from "../support/processes.js";
import { scratchFolder } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

const server = await startTestServer({ COSTSHARE_AUTH: "token" });
const ann = await server.signUp("ann");
const { token } = ann;

const run = (args, input = "", COSTSHARE_TOKEN = token) =>
  costshare([...args, "--url", server.url], { COSTSHARE_TOKEN }, input);
const importCase = (name) =>
  run(["import", "-", "--name", "Plan"], JSON.stringify(cases[name].situation));

describe("costshare import and export", () => {
  it("make a scenario, then versions of it, and fetch any of them", async () => {
    expect((await importCase("paper-example-4-2")).stdout).toBe('Saved: version 1 of "Plan"\n');
    expect((await importCase("paper-example-4-4")).stdout).toBe('Saved: version 2 of "Plan"\n');

    const workbook = path.join(scratchFolder(), "plan.xlsx");
    await run(["export", "Plan", "--format", "xlsx", "--output", workbook]);
    expect((await run(["import", workbook, "--name", "Plan"])).stdout).toBe(
      'Unchanged: version 2 of "Plan"\n',
    );
    const { stdout } = await run(["export", "Plan", "--version", "1", "--format", "json"]);
    expect(gameOf(JSON.parse(stdout)).situation).toEqual(
      gameOf(cases["paper-example-4-2"].situation).situation,
    );
  });

  it("export a split by any rule, or as it was agreed", async () => {
    const { versionId } = await ann.create(cases["paper-example-4-2"].situation, { name: "Deal" });
    await ann.query(
      `mutation { agreementCreate(input: { versionId: "${versionId}", rule: SHAPLEY }) { warnings } }`,
    );
    const firstShare = async (...args) => {
      const workbook = path.join(scratchFolder(), "deal.xlsx");
      await run(["export", "Deal", "--output", workbook, ...args]);
      return (await readXlsxFile(workbook))[1].data[4][2];
    };
    expect(
      await Promise.all([
        firstShare("--agreement"),
        firstShare("--rule", "royalty", "--royalty-rate", "0.25"),
      ]),
    ).toEqual([30, 25]);
  });

  it.each([
    [["export", "Plan", "--agreement"], token, "has no standing agreement"],
    [["export", "Nothing"], token, 'There is no scenario "Nothing"'],
    [["export", "Plan", "--version", "9"], token, "has no version 9. Give 1 to 2."],
    [["export", "Plan", "--output", "missing/plan.csv"], token, 'Cannot write "missing/plan.csv"'],
    [["export", "Plan"], "", "Set COSTSHARE_TOKEN"],
    [["import", "-", "--name", "Empty"], token, "empty"],
  ])("fail clearly on %j", async (args, secret, complaint) => {
    expect(await run(args, "", secret)).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining(complaint),
    });
  });

  it("never choose a team by where a scenario of that name happens to be", async () => {
    const stranger = await server.signUp("stranger");
    await stranger.create(cases["one-player"].situation, { name: "Bait" });
    await stranger.query(
      'mutation { teamSetMember(team: "stranger", user: "ann", role: EDITOR) { team { id } } }',
    );
    const file = JSON.stringify(cases["no-demand"].situation);
    expect((await run(["import", "-", "--name", "Bait"], file)).stderr).toContain(
      'Say which with --team: "ann", "stranger"',
    );
    expect((await run(["import", "-", "--name", "Bait", "--team", "ann"], file)).stdout).toBe(
      'Saved: version 1 of "Bait"\n',
    );
  });
});
