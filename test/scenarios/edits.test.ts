import { describe, expect, it } from "vitest";
import { applyEdits } from "../../src/scenarios/edits.js";
import { parseSituation } from "../../src/situation/parseSituation.js";
import { player, problemsOf } from "../support/games.js";

const situationOf = (...players) => parseSituation({ periods: ["May", "June"], players }).situation;
const base = situationOf(player("A", [1, 2]), player("B", [3, 4]), player("C", [5, 6]));

describe("applyEdits", () => {
  it("removes, puts, scales and sets, in that order", () => {
    const { situation } = applyEdits(base, {
      set: [{ player: "D", period: "May", series: "demand", value: "9" }],
      scale: [{ series: "demand", factor: 10 }],
      putPlayers: [player("D", [7, 8]), player("B", [0, 1]), player("A", [2, 2])],
      removePlayers: ["A"],
    });
    expect(situation).toEqual(
      situationOf(
        player("B", [0, 10]),
        player("C", [50, 60]),
        player("D", [9, 80]),
        player("A", [20, 20]),
      ),
    );
  });

  it("scales exactly, and only what is chosen", () => {
    const edited = applyEdits(base, {
      scale: [{ series: "demand", factor: "1.1", players: ["B", "B"], periods: ["May"] }],
    });
    expect(edited).toEqual({
      match: { players: Int32Array.of(0, 1, 2), periods: Int32Array.of(0, 1) },
      warnings: [],
      situation: situationOf(player("A", [1, 2]), player("B", ["3.3", 4]), player("C", [5, 6])),
    });
  });

  it("warns of products that it had to round", () => {
    const { warnings } = applyEdits(base, {
      scale: [{ series: "demand", factor: "0.3333333", players: ["A"] }],
    });
    expect(warnings).toEqual([expect.stringContaining("Rounded 2 values")]);
  });

  it("rounds products to the places that the largest value has room for", () => {
    const large = situationOf(player("A", ["1500000000.123", "0.001"]));
    expect(applyEdits(large, { scale: [{ series: "demand", factor: "1.035" }] })).toEqual({
      match: expect.anything(),
      situation: situationOf(player("A", ["1552500000.1273", "0.00104"])),
      warnings: [expect.stringContaining("Rounded 2 values to 5 decimal places")],
    });
  });

  it("reports every problem at its place", () => {
    const problems = problemsOf(() =>
      applyEdits(base, {
        removePlayers: ["C", "Z"],
        putPlayers: [player("D", [1]), player("D", [1, 1])],
        scale: [
          { series: "demand", factor: -1, players: ["B"], periods: ["July"] },
          { series: "demand", factor: 5e11, players: ["A"] },
        ],
        set: [
          { player: "C", period: "May", series: "demand", value: 1 },
          { player: "A", period: "May", series: "holdingCost", value: "x" },
        ],
      }),
    );
    expect(problems.map((problem) => problem.field.join("."))).toEqual([
      "removePlayers.1",
      "putPlayers.0.demand",
      "putPlayers.1.name",
      "scale.0.factor",
      "scale.0.periods.0",
      "scale.1.factor",
      "set.0.player",
      "set.1.value",
    ]);
  });

  it("refuses to leave nobody", () => {
    expect(problemsOf(() => applyEdits(base, { removePlayers: ["A", "B", "C"] }))).toEqual([
      {
        code: "INVALID_INPUT",
        field: [],
        message: "The situation has no players. Give at least one.",
      },
    ]);
  });
});

describe("edits of names and periods", () => {
  it("come first, and copy everything but receipts", () => {
    const stocked = situationOf(
      player("A", [1, 2], { receipts: [0, 5], productionCapacity: [null, 9] }),
    );
    const { situation } = applyEdits(stocked, {
      set: [{ player: "Z", period: "Aug", series: "demand", value: 7 }],
      removePeriods: ["May"],
      addPeriods: [
        { label: "Aug", copyOf: "Jun" },
        { label: "Jul", copyOf: "May", before: "Aug" },
      ],
      renamePeriods: [{ from: "June", to: "Jun" }],
      renamePlayers: [{ from: "A", to: " Z " }],
    });
    const players = [player("Z", [2, 1, 7], { receipts: [5], productionCapacity: [9, null, 9] })];
    expect(situation).toEqual(
      parseSituation({ periods: ["Jun", "Jul", "Aug"], players }).situation,
    );
  });

  it("report every problem at its place", () => {
    const problems = problemsOf(() =>
      applyEdits(base, {
        renamePlayers: [
          { from: "Q", to: "" },
          { from: "A", to: "X" },
          { from: "A", to: "B" },
        ],
        renamePeriods: [{ from: "May", to: "June" }],
        addPeriods: [{ label: "June", copyOf: "?", before: "?" }],
        removePeriods: ["?"],
      }),
    );
    expect(problems.map((problem) => problem.field.join("."))).toEqual([
      "renamePlayers.0.from",
      "renamePlayers.0.to",
      "renamePlayers.2.from",
      "renamePlayers.2.to",
      "renamePeriods.0.to",
      "addPeriods.0.copyOf",
      "addPeriods.0.before",
      "addPeriods.0.label",
      "removePeriods.0",
    ]);
  });

  it("refuse to leave no period, or too many", () => {
    const addPeriods = Array.from({ length: 9999 }, (_, t) => ({ label: `t${t}`, copyOf: "May" }));
    expect(
      [{ removePeriods: ["May", "June"] }, { addPeriods }].map(
        (edits) => problemsOf(() => applyEdits(base, edits))[0].message,
      ),
    ).toEqual([
      expect.stringContaining("has no periods"),
      expect.stringContaining("10,001 periods"),
    ]);
  });
});

describe("the warnings of edits", () => {
  const set = (series, period, value) => ({ set: [{ player: "A", period, series, value }] });
  const append = { addPeriods: [{ label: "Aug", copyOf: "July" }] };
  const warningsOf = (costs, edits) => {
    const players = [
      player("A", [1, 2, 3], { purchaseCost: [2], ...costs }),
      player("B", [1, 1, 1]),
    ];
    return applyEdits(
      parseSituation({ periods: ["May", "June", "July"], players }).situation,
      edits,
    ).warnings;
  };

  it.each([
    [
      {},
      set("productionCost", "May", 0),
      /production cost of "A" in period "May" is 0, which means free/,
    ],
    [{}, set("backlogCost", "May", 999999), /is 999999, which is far above/],
    [
      { productionCost: [0, 1, 1] },
      set("productionCost", "July", 0),
      /"July" is 0, which means free, for the whole pool\. /,
    ],
    [
      { productionCost: null, productionCapacity: [0] },
      set("productionCapacity", "June", 5),
      /production cost of "A" in period "June" is 0/,
    ],
    [
      { holdingCost: null, storageCapacity: [0] },
      set("storageCapacity", "June", 5),
      /holding cost of "A" in period "June" is 0, which had no effect/,
    ],
    [
      { holdingCost: [1, 1] },
      append,
      /holding cost of "A" in period "July" is 0, which had no effect before, and now means free storage/,
    ],
    [{ backlogCost: [1, 1] }, append, /backlog cost of "A" in period "July" is 0/],
    [
      { backlogCapacity: [0, 0] },
      append,
      /backlog capacity of "A" in period "July" is Infinity, .* no limit/,
    ],
    [
      { receipts: [4] },
      { removePeriods: ["May"] },
      /opening stock of "A" \(4\)\. Give .* in period "June"/,
    ],
  ])("name what is new, with %j and %j", (costs, edits, warning) => {
    expect(warningsOf(costs, edits)).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    [{ productionCost: [0] }, { renamePlayers: [{ from: "A", to: "Z" }], removePeriods: ["May"] }],
    [{ backlogCost: [999999] }, set("demand", "May", 0.5)],
    [{ holdingCost: [0] }, append],
    [{ holdingCost: [1, 1] }, { ...append, ...set("holdingCost", "July", 2) }],
    [{ receipts: [4] }, { removePeriods: ["May"], ...set("receipts", "June", 3) }],
  ])("do not repeat or invent, with %j and %j", (costs, edits) => {
    expect(warningsOf(costs, edits)).toEqual([]);
  });
});
