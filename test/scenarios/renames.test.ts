import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Diff } from "../../src/scenarios/diff.js";
import { completeMatch } from "../../src/scenarios/match.js";
import { firstSnapshot, matchSnapshots, nextSnapshot } from "../../src/scenarios/snapshot.js";
import { parseSituation, playerValues } from "../../src/situation/parseSituation.js";
import { forAll, player } from "../support/games.js";
import { afterEdits, tryMerge } from "../support/merges.js";

const situationOf = (periods, demands) =>
  parseSituation({
    periods,
    players: Object.entries(demands).map(([name, demand]) => player(name, demand)),
  }).situation;
const MONTHS = ["May", "June", "July"];
const base = firstSnapshot(situationOf(MONTHS, { North: [1, 2, 3], South: [4, 5, 6] }));

/** The base after a commit of a whole situation. */
function asFile(demands, periods = MONTHS) {
  const situation = situationOf(periods, demands);
  return nextSnapshot(base, situation, completeMatch(base.situation, situation));
}
const rename = (...pairs) => ({ renamePlayers: pairs.map(([from, to]) => ({ from, to })) });
const set = (player, period, value) => ({ set: [{ player, period, series: "demand", value }] });
const roll = (label) => ({ addPeriods: [{ label, copyOf: "July" }], removePeriods: ["May"] });
const demandsOf = ({ snapshot }) =>
  Object.fromEntries(
    playerValues(snapshot.situation).map(({ name, demand }) => [name, [...demand]]),
  );

describe("a whole situation", () => {
  const renamesIn = (before, after) => {
    const { renamedPlayers, renamedPeriods } = new Diff(before, after);
    return [...renamedPlayers, ...renamedPeriods].map(({ from, to }) => `${from}>${to}`);
  };

  it("reveals a player and a period that are renamed at once", () => {
    const after = situationOf(["Mai", "June", "July"], { South: [4, 5, 6], Nord: [1, 2, 3] });
    expect(renamesIn(base.situation, after)).toEqual(["North>Nord", "May>Mai"]);
    expect(new Diff(base.situation, after)).toMatchObject({
      addedPlayers: ["Nord"],
      removedPlayers: ["North"],
      playersReordered: true,
      periodsReordered: false,
      cellCount: 0,
    });
  });

  it("does not take steady values that roll forward for a rename", () => {
    const [before, after] = [MONTHS, ["June", "July", "August"]].map((periods) =>
      situationOf(periods, { A: [1, 1, 1] }),
    );
    expect(renamesIn(before, after)).toEqual([]);
  });

  it("tells twins apart only by their positions", () => {
    const before = situationOf(["May"], { A: [1], B: [1], C: [2] });
    expect(renamesIn(before, situationOf(["May"], { X: [1], Y: [1], C: [2] }))).toEqual([
      "A>X",
      "B>Y",
    ]);
    expect(renamesIn(before, situationOf(["May"], { C: [2], D: [3], X: [1] }))).toEqual([]);
  });
});

describe("a merge", () => {
  it("carries an edit through a swap", () => {
    const swapped = afterEdits(base, rename(["North", "South"], ["South", "North"]));
    expect(demandsOf(tryMerge(base, swapped, afterEdits(base, set("North", "May", 9))))).toEqual({
      South: [9, 2, 3],
      North: [4, 5, 6],
    });
  });

  const south = { South: [4, 5, 6] };
  it.each([
    [
      "by edits",
      afterEdits(base, rename(["North", "Ltd"])),
      afterEdits(base, rename(["North", "Inc"])),
    ],
    ["by files", asFile({ Ltd: [1, 2, 3], ...south }), asFile({ Inc: [1, 2, 3], ...south })],
    [
      "by files with other values",
      asFile({ Ltd: [7, 2, 3], ...south }),
      asFile({ Inc: [1, 8, 3], ...south }),
    ],
    [
      "by an edit and such a file",
      afterEdits(base, rename(["North", "Ltd"])),
      asFile({ Inc: [1, 8, 3], ...south }),
    ],
  ])("keeps one firm that both sides renamed %s", (_, target, source) => {
    expect(tryMerge(base, target, source).open).toEqual([
      { kind: "RENAME", player: "North", targetName: "Ltd", sourceName: "Inc" },
    ]);
    for (const [prefer, winner] of [
      ["TARGET", target],
      ["SOURCE", source],
    ]) {
      expect(demandsOf(tryMerge(base, target, source, { prefer }))).toEqual(
        demandsOf({ snapshot: winner }),
      );
    }
  });

  it("tells a newcomer from the renamed firm by its values", () => {
    const target = asFile({ New: [50, 60, 70], Ltd: [7, 2, 3], ...south });
    const merged = tryMerge(base, target, asFile({ Inc: [1, 8, 3], ...south }), {
      prefer: "SOURCE",
    });
    expect(demandsOf(merged)).toEqual({ New: [50, 60, 70], Inc: [1, 8, 3], ...south });
  });

  it("joins a rename with a file that has the new name and other values", () => {
    const renamed = afterEdits(base, rename(["North", "Ltd"]), set("Ltd", "May", 7));
    expect(demandsOf(tryMerge(base, renamed, asFile({ Ltd: [1, 8, 3], ...south })))).toEqual({
      Ltd: [7, 8, 3],
      ...south,
    });
  });

  it("warns where keeping a removed firm may bill it twice", () => {
    const merged = tryMerge(
      base,
      afterEdits(base, set("North", "May", 9)),
      asFile({ Inc: [1, 8, 3], ...south }),
      { prefer: "TARGET" },
    );
    expect(merged.warnings).toEqual([
      expect.stringContaining('"North" stays, though the side that added "Inc"'),
    ]);
  });

  it("keeps one of two labels for the month that both sides rolled in", () => {
    const sides = [base, afterEdits(base, roll("Aug")), afterEdits(base, roll("August"))];
    expect(tryMerge(...sides).open).toEqual([
      { kind: "RENAME", period: "May", targetName: "Aug", sourceName: "August" },
    ]);
    expect(tryMerge(...sides, { prefer: "SOURCE" }).snapshot.situation.periods).toEqual([
      "June",
      "July",
      "August",
    ]);
  });

  it("does not fuse two firms that were given one name", () => {
    const sides = [
      base,
      afterEdits(base, rename(["North", "X"])),
      afterEdits(base, rename(["South", "X"])),
    ];
    expect(tryMerge(...sides).open).toEqual([{ kind: "RENAME", player: "X" }]);
    expect(demandsOf(tryMerge(...sides, { prefer: "SOURCE" }))).toEqual({
      North: [1, 2, 3],
      X: [4, 5, 6],
    });
    const added = afterEdits(base, { putPlayers: [player("X", [7, 8, 9])] });
    expect(tryMerge(base, sides[1], added, { prefer: "TARGET" }).listed).toMatchObject([
      { kind: "RENAME", settledBy: ["SOURCE"], choice: undefined },
    ]);
  });

  it("takes a choice for each conflict, and none that was made for other values", () => {
    const edited = (name, may, june) =>
      afterEdits(
        base,
        set("North", "May", may),
        set("North", "June", june),
        rename(["North", name]),
      );
    const sides = [base, edited("Ltd", 10, 20), edited("Inc", 11, 21)];
    const choices = tryMerge(...sides).listed.map(({ key }, at) => ({
      key,
      side: at === 1 ? "TARGET" : "SOURCE",
    }));
    expect(demandsOf(tryMerge(...sides, { choices }))).toEqual({ Inc: [10, 21, 3], ...south });

    const moved = [base, edited("Ltd", 10, 25), sides[2]];
    expect(tryMerge(...moved, { choices }).open).toMatchObject([{ period: "June", target: 25 }]);
    expect(tryMerge(...moved, { choices, prefer: "TARGET" }).warnings).toEqual([
      expect.stringContaining("1 choice matched no conflict"),
    ]);
  });
});

describe("any histories of renames, swaps, edits and rolled periods", () => {
  // A firm is known by its production cost, and a period by its holding cost, whatever they are called.
  const start = firstSnapshot(
    parseSituation({
      periods: ["1", "2", "3", "4"],
      players: ["A", "B", "C"].map((name, firm) =>
        player(name, [1, 1, 1, 1], { productionCost: [firm + 1], holdingCost: [1, 2, 3, 4] }),
      ),
    }).situation,
  );
  const STEPS = {
    renamePlayer: ({ players }, i, j) =>
      players.includes("ABCXY"[j]) ? {} : rename([players[i % 3], "ABCXY"[j]]),
    swapPlayers: ({ players }, i) =>
      rename([players[i % 3], players[(i + 1) % 3]], [players[(i + 1) % 3], players[i % 3]]),
    renamePeriod: ({ periods }, i, j) =>
      periods.includes("vwxyz"[j])
        ? {}
        : { renamePeriods: [{ from: periods[i % 4], to: "vwxyz"[j] }] },
    swapPeriods: ({ periods: [, , a, b] }) => ({
      renamePeriods: [
        { from: a, to: b },
        { from: b, to: a },
      ],
    }),
    edit: ({ players, periods }, i, j) => set(players[i % 3], periods[j % 4], 10 + i),
    roll: ({ periods, holdingCost }) => {
      const next = holdingCost[3] + 1;
      return {
        addPeriods: [{ label: String(next), copyOf: periods[3] }],
        removePeriods: [periods[0]],
        scale: [{ series: "holdingCost", factor: next / holdingCost[3], periods: [String(next)] }],
      };
    },
  };
  const history = fc
    .array(fc.tuple(fc.constantFrom(...Object.values(STEPS)), fc.nat(4), fc.nat(4)), {
      maxLength: 4,
    })
    .map((steps) =>
      steps.reduce((now, [step, i, j]) => afterEdits(now, step(now.situation, i, j)), start),
    );
  const cellsOf = ({ situation }) =>
    Object.fromEntries(
      playerValues(situation).flatMap(({ demand, productionCost, holdingCost }) =>
        [...demand].map((units, t) => [`${productionCost[0]}/${holdingCost[t]}`, units]),
      ),
    );
  const periodsOf = ({ situation }) => [...playerValues(situation)[0].holdingCost];

  it("are followed by a diff", () =>
    forAll(history, (end) => {
      const [before, after] = [start, end].map(cellsOf);
      const diff = new Diff(start.situation, end.situation, matchSnapshots(start, end));
      expect(diff.cellCount).toBe(
        Object.keys(after).filter((key) => key in before && before[key] !== after[key]).length,
      );
      expect(diff.playersReordered).toBe(false);
    }));

  it("merge with no firm or period doubled or lost, no edit astray, and nothing left to merge", async () => {
    let merges = 0;
    await forAll(
      fc.tuple(history, history, fc.constantFrom(undefined, "TARGET", "SOURCE")),
      ([target, source, prefer]) => {
        const { snapshot, open, listed } = tryMerge(start, target, source, { prefer });
        if (open) return;
        merges++;
        const firms = playerValues(snapshot.situation).map(
          ({ productionCost }) => productionCost[0],
        );
        expect(firms).toEqual([1, 2, 3]);
        const [ours, theirs, periods] = [target, source, snapshot].map(periodsOf);
        expect(periods).toEqual([...new Set(periods)].sort());
        const lasting = [...ours, ...theirs].filter(
          (period) => period > 4 || (ours.includes(period) && theirs.includes(period)),
        );
        expect(periods).toEqual(expect.arrayContaining(lasting));

        const [one, other, result] = [target, source, snapshot].map(cellsOf);
        for (const key in result) {
          const given = [one[key], other[key]];
          expect(given).toContain(result[key]);
          if (listed.length === 0 && given.some((units) => units > 1)) {
            expect(result[key]).toBeGreaterThan(1);
          }
        }
        expect(tryMerge(source, snapshot, source).snapshot.situation).toEqual(snapshot.situation);
        expect(tryMerge(source, source, snapshot).snapshot.situation).toEqual(snapshot.situation);
      },
      1000,
    );
    expect(merges).toBeGreaterThan(700);
  });
});
