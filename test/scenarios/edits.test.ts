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
