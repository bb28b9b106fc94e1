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
    const players = [player(null, [1, [2]]), { ...player("B", [1]), backlogCost: {} }];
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

  const columns = {
    player: ["A", "A"],
    period: [1735689600000, 1738368000000],
    demand: [5, 6],
    unit_cost: [2, 2],
  };
  const records = [0, 1].map((row) =>
    Object.fromEntries(Object.entries(columns).map(([key, values]) => [key, values[row]])),
  );
  it.each(
    Object.entries({
      "lists of columns": JSON.stringify(columns),
      "pandas' columns": JSON.stringify(
        Object.fromEntries(Object.entries(columns).map(([key, values]) => [key, { ...values }])),
      ),
      "pandas' index": JSON.stringify({ ...records }),
      "pandas' split": JSON.stringify({
        columns: Object.keys(columns),
        index: [0, 1],
        data: records.map(Object.values),
      }),
      "pandas' table": JSON.stringify({ schema: { fields: [] }, data: records }),
      "a record on each line": records.map((record) => JSON.stringify(record)).join("\n"),
      "records with Python's NaN": JSON.stringify(records).replaceAll("}", ', "capacity": NaN}'),
    }),
  )("may be a table, as %s", async (_, text) => {
    const parsed = await read(text);
    expect([parsed.situation.periods, demands(parsed)]).toEqual([
      ["2025-01-01", "2025-02-01"],
      { A: [5, 6] },
    ]);
  });

  it("keeps the order of a record's numbered keys", async () => {
    const record = (series) => `{"player": "A", "series": "${series}", "12": 5, "1": 6}`;
    const { situation } = await read(`[${record("demand")}, ${record("unit cost")}]`);
    expect(situation.periods).toEqual(["12", "1"]);
  });

  it("takes a series by any of its headings, and keeps the order of its periods", async () => {
    const players = [{ ...player("A", [1, 2]), max_production: [9, null], openingStock: 3 }];
    const { situation, warnings } = await read(
      JSON.stringify({ periods: ["2025-02", "2025-01"], players }),
    );
    expect(situation).toMatchObject({
      periods: ["2025-02", "2025-01"],
      productionCapacity: Float64Array.of(9, Infinity),
      receipts: Float64Array.of(3, 0),
    });
    expect(warnings).toEqual([expect.stringContaining("not in time order")]);
  });

  it("gives the line of a syntax error", async () => {
    expect(await refused('{\n"players": [],\n}')).toMatchObject([{ location: { row: 3 } }]);
  });
});
