import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { cases, player } from "../support/games.js";
import { costshare, launch } from "../support/processes.js";

const example42 = cases["paper-example-4-2"].situation;
const example44 = cases["paper-example-4-4"].situation;

const solve = (input, ...options) =>
  costshare(
    ["solve", "-", ...options],
    {},
    typeof input === "string" ? input : JSON.stringify(input),
  );

describe("costshare solve", () => {
  it("prints the shares, the essential players and the verdict", async () => {
    expect(await solve(example42)).toEqual({
      code: 0,
      stderr: "",
      stdout: `Owen point for 2 players over 2 periods

Player  Alone  Share  Saving  Transfer
P1      40.00  20.00   20.00     20.00
P2      20.00  20.00    0.00    -20.00
Total   60.00  40.00   20.00

A positive transfer is paid into the pool, and a negative one out of it.

Essential player  Periods  Saves the others
P2                1, 2                20.00

Stable: no group of players would pay less on its own.
`,
    });
  });

  it("says who would leave an unstable split", async () => {
    const { stdout } = await solve(example44, "--rule", "Shapley");
    expect(stdout).toMatch(/Not stable: P\d, P\d would pay 2\.33 less on their own/);
  });

  it("prints JSON for the game of some players", async () => {
    const { stdout } = await solve(
      example44,
      "--json",
      "--coalition",
      "P3, P2",
      "--rule",
      "royalty",
      "--royalty-rate",
      "1",
    );
    expect(JSON.parse(stdout)).toEqual({
      rule: "ROYALTY",
      total: "22",
      shares: [
        { player: "P2", amount: "28", saving: "0", transfer: "28" },
        { player: "P3", amount: "-6", saving: "14", transfer: "-28" },
      ],
      essentialPlayers: [{ player: "P3", periods: ["2", "3"], savingsForOthers: "14" }],
      stability: { inCore: true, overcharge: "0", blockingCoalition: null },
    });
  });

  it("lists every coalition, with names that stay text", async () => {
    const { stdout } = await solve(
      { players: [player("=1+1", [1]), player("B, Inc.", [2])] },
      "--coalitions",
    );
    expect(stdout).toBe(
      `players,size,cost\n'=1+1,1,1\n"""B, Inc.""",1,2\n"'=1+1,""B, Inc.""",2,3\n`,
    );
  });

  it("streams the coalitions of 24 players, and stops quietly when the reader does", async () => {
    const { child, ended } = launch(["solve", "-", "--coalitions"]);
    child.stdin.end(JSON.stringify(generateSituation("ties", 24, 2)));
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await ended).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^warning: The backlog cost .* means free.*\n$/),
      stdout: expect.stringMatching(/^players,size,cost\nF1,1,/),
    });
  });

  it("reads a file as its options say, and names the periods", async () => {
    const csv = "item,Wer,period,demand,unit cost\nx,A,May,1,2\nx,A,Jun,1,2\ny,A,May,5,2\n";
    const { stdout } = await solve(
      csv,
      "--column",
      "Wer=player",
      "--only",
      "item=x",
      "--encoding",
      "latin2",
    );
    expect(stdout).toMatch(/Total +4\.00[^]*\n\nPeriods read: "May" to "Jun"\n\nStable/);
  });

  it("keeps warnings out of the result", async () => {
    const csv =
      "player;series;1\nA;demand;1,250\nA;production cost;0,1234567\nA;holding cost;\nA;backlog cost;\n";
    const { stdout, stderr } = await solve(csv, "--json", "--decimal-mark", ",");
    expect([JSON.parse(stdout).total, stderr]).toEqual([
      "0.15432125",
      expect.stringMatching(/^warning: Rounded 1 value/),
    ]);
  });

  it.each([
    [
      { players: [player("A\u001b[2J", [-1])] },
      [],
      /^error: .*A\\u001b.*control character.*\nerror: .*negative.*\n$/,
    ],
    [example42, ["--coalition", "P1,p2"], /Did you mean "P2"/],
    [example42, ["--coalition", ""], /names nobody/],
    [example42, ["--royalty-rate", "1"], /Add --rule royalty/],
    [example42, ["--rule", "fair"], /Choose from owen, royalty/],
    [generateSituation("ties", 25, 1), ["--coalitions"], /up to 24 players/],
  ])("fails clearly, case %#", async (input, options, complaint) => {
    expect(await solve(input, ...options)).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(complaint),
    });
  });

  it("names a file that is missing", async () => {
    expect((await costshare(["solve", "missing.csv"])).stderr).toBe(
      'error: Cannot read "missing.csv": there is no such file or folder. Check the path.\n',
    );
  });
});
