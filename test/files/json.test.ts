import { describe, expect, it } from "vitest";
import { player } from "../support/games.js";
import { demands, messages, read, refused } from "./support.js";

describe("JSON", () => {
  it("takes what SituationInput takes, and warns of other fields", async () => {
    const input = { period: ["May"], players: [player("A", ["1.125", 2], { productionCost: 3 })] };
    const parsed = await read(`\uFEFF ${JSON.stringify(input)}`);
    expect([demands(parsed), [...parsed.situation.productionCost]]).toEqual([
      { A: [1.125, 2] },
      [3, 3],
    ]);
    expect(parsed.warnings).toEqual(['Ignored unknown fields: "period".']);
  });

  it("places problems of shape by their path", async () => {
    const players = [player(null, [1, [2]]), { ...player("B", [1]), backlogCost: undefined }];
    expect(await messages(JSON.stringify({ players }))).toEqual([
      "At players[0].name: Give the player a name.",
      "At players[0].demand[1]: Give a number.",
      "At players[1].backlogCost: Give a list of numbers.",
    ]);
    expect(await messages("[]")).toEqual([
      "At the top level: Give an object with periods, players.",
    ]);
  });

  it("places the validator's problems in the message, not in the arguments", async () => {
    expect(await refused(JSON.stringify({ players: [player("A", [1, -1])] }))).toMatchObject([
      { field: [], message: expect.stringMatching(/^At players\[0\]\.demand\[1\]: .* negative/) },
    ]);
  });

  it("gives the line of a syntax error", async () => {
    expect(await refused('{\n"players": [],\n}')).toMatchObject([{ location: { row: 3 } }]);
  });
});
