import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { firstSnapshot } from "../../src/scenarios/snapshot.js";
import { forAll } from "../support/games.js";
import { afterWhole, tryMerge } from "../support/merges.js";
import { cellsOf, someValues, table, tables } from "../support/tables.js";

/** The merged situation, or the list of conflicts. */
function merge(base, target, source, prefer?) {
  const first = firstSnapshot(base);
  const sides = [target, source].map((side) => afterWhole(first, side));
  const { snapshot, open } = tryMerge(first, ...sides, { prefer });
  return snapshot?.situation ?? open;
}

const contentOf = (outcome) =>
  Array.isArray(outcome) ? "conflict" : [outcome.periods, cellsOf(outcome)];
const threeTables = fc.tuple(tables, tables, tables);

describe("any merge", () => {
  it("gives the one side that changed, or the change that both made", () =>
    forAll(fc.tuple(tables, tables), ([base, changed]) => {
      expect(merge(base, changed, base)).toEqual(changed);
      expect(merge(base, base, changed)).toEqual(changed);
      expect(merge(base, changed, changed)).toEqual(changed);
    }));

  it("does not depend on which side is the target", () =>
    forAll(
      threeTables,
      ([base, one, other]) => {
        expect(contentOf(merge(base, one, other))).toEqual(contentOf(merge(base, other, one)));
        expect(contentOf(merge(base, one, other, "TARGET"))).toEqual(
          contentOf(merge(base, other, one, "SOURCE")),
        );
      },
      500,
    ));

  it("invents no value and loses no edit", async () => {
    let clean = 0;
    await forAll(
      threeTables,
      (sides) => {
        const merged = merge(...sides);
        if (Array.isArray(merged)) return;
        clean++;
        const [base, target, source, result] = [...sides, merged].map(cellsOf);
        for (const key in result) expect([target[key], source[key]]).toContain(result[key]);
        for (const side of [target, source]) {
          for (const key in side) {
            if (key in base && side[key] !== base[key]) expect(result[key]).toBe(side[key]);
          }
        }
      },
      1000,
    );
    expect(clean).toBeGreaterThan(100);
  });

  it("conflicts exactly where both sides gave one value different numbers", () =>
    forAll(fc.tuple(someValues, someValues), ([ours, theirs]) => {
      const sides = [{}, ours, theirs].map((values) => table("ABCD", "1234", values));
      const clashes = Object.keys(ours).filter((key) => key in theirs && ours[key] !== theirs[key]);
      const merged = merge(...sides);
      expect(Array.isArray(merged) ? merged.length : 0).toBe(clashes.length);
      expect(merge(...sides, "SOURCE")).toEqual(table("ABCD", "1234", { ...ours, ...theirs }));
    }));
});

describe("a conflict", () => {
  const base = table("AB", "12");

  it("shows the three values", () => {
    expect(
      merge(base, table("AB", "12", { "B/2/demand": 2 }), table("AB", "12", { "B/2/demand": 3 })),
    ).toEqual([
      { kind: "VALUE", player: "B", period: "2", series: "demand", base: 1, target: 2, source: 3 },
    ]);
  });

  it("has no base where both sides added the player", () => {
    expect(merge(base, table("ABC", "12"), table("ABC", "12", { "C/1/demand": 3 }))).toEqual([
      {
        kind: "VALUE",
        player: "C",
        period: "1",
        series: "demand",
        base: undefined,
        target: 1,
        source: 3,
      },
    ]);
  });

  it.each([
    [table("A", "12"), { player: "B", sourceName: "B" }],
    [table("AB", "1"), { period: "2", sourceName: "2" }],
  ])("sets an edit against a removal", (removed, what) => {
    const edited = table("AB", "12", { "B/2/demand": 2 });
    expect(merge(base, removed, edited)).toEqual([{ kind: "REMOVAL", ...what }]);
    expect(merge(base, removed, edited, "TARGET")).toEqual(removed);
    expect(merge(base, removed, edited, "SOURCE")).toEqual(edited);
  });

  it.each([undefined, "TARGET", "SOURCE"])(
    "over values that nobody gave stays with prefer %s",
    (prefer) => {
      expect(merge(base, table("ABC", "12"), table("AB", "123"), prefer)).toEqual([
        { kind: "MISSING_VALUES", player: "C", period: "3" },
      ]);
    },
  );
});

describe("the order of periods", () => {
  it.each([
    // base, target, source, prefer, and the result or the periods in conflict
    ["123", "0123", "1234", undefined, "01234"],
    ["123", "1a23", "12b3", undefined, "1a2b3"],
    ["123", "213", "1234", undefined, "2134"],
    ["123", "13", "321", undefined, "31"],
    ["123", "123a", "123ab", undefined, "123ab"],
    ["123", "123a", "123b", undefined, ["b"]],
    ["123", "123a", "123b", "SOURCE", ["b"]],
    ["123", "213", "132", undefined, ["2", "1", "3"]],
    ["123", "213", "132", "SOURCE", "132"],
    ["123", "321", "1a23", undefined, ["a"]],
    ["123", "321", "1a23", "SOURCE", "1a23"],
    ["123", "a123", "123a", undefined, ["a", "1", "2", "3"]],
  ])("from %s, %s and %s, preferring %s, is %j", (base, target, source, prefer, expected) => {
    const merged = merge(table("A", base), table("A", target), table("A", source), prefer);
    if (Array.isArray(expected)) {
      expect(merged).toEqual(expected.map((period) => ({ kind: "PERIOD_ORDER", period })));
    } else expect(merged.periods.join("")).toBe(expected);
  });
});
