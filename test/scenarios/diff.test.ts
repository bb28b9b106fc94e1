import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Diff } from "../../src/scenarios/diff.js";
import { guessMatch } from "../../src/scenarios/match.js";
import { forAll } from "../support/games.js";
import { cellsOf, keyOf, table, tables } from "../support/tables.js";

const diffOf = (before, after) => new Diff(before, after, guessMatch(before, after));

describe("Diff", () => {
  it("lists exactly the shared values that differ, whatever the scales", () =>
    forAll(fc.tuple(tables, tables), ([before, after]) => {
      const [old, current] = [before, after].map(cellsOf);
      const expected = Object.keys(current)
        .filter((key) => key in old && old[key] !== current[key])
        .map((key) => [key, old[key], current[key]]);
      const diff = diffOf(before, after);
      const listed = [...diff.cells(0, 2), ...diff.cells(2, 1000)];
      expect(
        listed.map((cell) => [
          keyOf(cell.player, cell.period, cell.series),
          cell.before,
          cell.after,
        ]),
      ).toEqual(expected);
      expect(diff.cellCount).toBe(expected.length);
    }));

  it("is its own mirror image", () =>
    forAll(fc.tuple(tables, tables), ([before, after]) => {
      const [forward, back] = [diffOf(before, after), diffOf(after, before)];
      expect([
        forward.addedPlayers,
        forward.addedPeriods,
        forward.periodsReordered,
        forward.cellCount,
      ]).toEqual([back.removedPlayers, back.removedPeriods, back.periodsReordered, back.cellCount]);
    }));

  it("tells a change of order from an addition or removal", () => {
    expect(diffOf(table("AB", "123"), table("CB", "1934"))).toMatchObject({
      addedPlayers: ["C"],
      removedPlayers: ["A"],
      addedPeriods: ["9", "4"],
      removedPeriods: ["2"],
      periodsReordered: false,
    });
    expect(diffOf(table("A", "123"), table("A", "31")).periodsReordered).toBe(true);
  });
});
