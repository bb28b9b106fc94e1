import { describe, expect, it } from "vitest";
import { Diff } from "../../src/scenarios/diff.js";
import { guessMatch } from "../../src/scenarios/match.js";
import { firstSnapshot, matchForDiff } from "../../src/scenarios/snapshot.js";
import { parseSituation, playerValues } from "../../src/situation/parseSituation.js";
import { player } from "../support/games.js";
import { afterEdits, afterWhole, tryMerge } from "../support/merges.js";

const situationOf = (periods, demands) =>
  parseSituation({
    periods,
    players: Object.entries(demands).map(([name, demand]) => player(name, demand)),
  }).situation;
const MONTHS = ["May", "June", "July"];
const base = firstSnapshot(situationOf(MONTHS, { North: [1, 2, 3], South: [4, 5, 6] }));

/** The base after a commit of a whole situation. */
const asFile = (demands, periods = MONTHS) => afterWhole(base, situationOf(periods, demands));
const rename = (...pairs) => ({ renamePlayers: pairs.map(([from, to]) => ({ from, to })) });
const set = (player, period, value) => ({ set: [{ player, period, series: "demand", value }] });
const roll = (label) => ({ addPeriods: [{ label, copyOf: "July" }], removePeriods: ["May"] });
const demandsOf = ({ snapshot }) =>
  Object.fromEntries(
    playerValues(snapshot.situation).map(({ name, demand }) => [name, [...demand]]),
  );

describe("a whole situation", () => {
  const diffOf = (before, after) => new Diff(before, after, guessMatch(before, after));
  const renamesIn = (before, after) => {
    const { renamedPlayers, renamedPeriods } = diffOf(before, after);
    return [...renamedPlayers, ...renamedPeriods].map(({ from, to }) => `${from}>${to}`);
  };

  it("reveals a player and a period that are renamed at once", () => {
    const after = situationOf(["Mai", "June", "July"], { South: [4, 5, 6], Nord: [1, 2, 3] });
    expect(renamesIn(base.situation, after)).toEqual(["North>Nord", "May>Mai"]);
    expect(diffOf(base.situation, after)).toMatchObject({
      addedPlayers: ["Nord"],
      removedPlayers: ["North"],
      playersReordered: true,
      periodsReordered: false,
      cellCount: 0,
    });
  });

  it.each([
    ["May June July", "1 1 1", "June July Aug", "1 1 1", []],
    ["May June July", "1 1 1", "Aug Sep Oct", "1 1 1", []],
    ["May June July", "1 2 3", "Aug Sep Oct", "3 4 5", []],
    ["25H1 25H2", "1 2", "26H1 26H2", "1 2", []],
    ["May June July", "1 1 1", "Juni July Aug", "1 1 1", ["June>Juni"]],
    ["May June July", "1 1 1", "Mai Juni July", "1 1 1", ["May>Mai", "June>Juni"]],
    ["1 2", "1 2", "May June July", "1 2 3", ["1>May", "2>June"]],
  ])("tells a roll from a rename, from %s (%s) to %s (%s)", (was, old, is, now, renames) => {
    const horizon = (labels, demand) => situationOf(labels.split(" "), { A: demand.split(" ") });
    expect(renamesIn(horizon(was, old), horizon(is, now))).toEqual(renames);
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

  it("finds the rivals beside two newcomers that are more like each other", () => {
    const sides = [
      base,
      asFile({ East: [50, 60, 70], Ltd: [2, 2, 3], ...south }),
      asFile({ Inc: [1, 3, 3], ...south, West: [50, 60, 71] }),
    ];
    expect(tryMerge(...sides).open).toEqual([
      { kind: "RENAME", player: "North", targetName: "Ltd", sourceName: "Inc" },
    ]);
    const merged = tryMerge(...sides, { prefer: "SOURCE" });
    expect(merged.snapshot.situation.players).toEqual(["East", "Inc", "South", "West"]);
    expect(merged.warnings).toEqual([expect.stringContaining('"Inc" stays beside "East"')]);
  });

  it("puts the winning rival in the loser's place", () => {
    const renamed = afterEdits(base, rename(["North", "Ltd"]));
    expect(
      tryMerge(base, renamed, asFile({ Inc: [7, 2, 3], ...south }), { prefer: "TARGET" }).snapshot,
    ).toEqual(renamed);

    const twice = afterEdits(base, roll("Aug"), { ...roll("Sep"), removePeriods: ["June"] });
    const { snapshot } = tryMerge(base, twice, afterEdits(base, roll("August")), {
      prefer: "SOURCE",
    });
    expect(snapshot.situation.periods).toEqual(["July", "August", "Sep"]);
  });

  const twin = (name) => ({ putPlayers: [player(name, [1, 2, 3])] });
  const withoutNorth = { removePlayers: ["North"] };
  const copy = (label, copyOf) => ({ addPeriods: [{ label, copyOf }] });
  it.each([
    [
      "a horizon of copies",
      { period: "May" },
      [
        {
          addPeriods: MONTHS.map((copyOf) => ({ label: `Next ${copyOf}`, copyOf })),
          removePeriods: MONTHS,
        },
      ],
    ],
    [
      "a copy in a later version",
      { period: "May" },
      [copy("Aug", "May"), { removePeriods: ["May"] }],
    ],
    [
      "a copy with its label",
      { period: "May" },
      [
        {
          renamePeriods: [{ from: "May", to: "old" }],
          ...copy("May", "old"),
          removePeriods: ["old"],
        },
      ],
    ],
    ["a twin that came before", { player: "North" }, [twin("West"), withoutNorth]],
    ["a twin that came at once", { player: "North" }, [{ ...twin("West"), ...withoutNorth }]],
    ["a newcomer with its name", { player: "North" }, [withoutNorth, twin("North")]],
  ])("does not move an edit of one that is gone to %s", (_, gone, steps) => {
    const edited = afterEdits(base, set("North", "May", 99));
    expect(tryMerge(base, afterEdits(base, ...steps), edited).open).toMatchObject([
      { kind: "REMOVAL", ...gone },
    ]);
  });

  it("does not move an edit to a newcomer with the firm's first name", () => {
    const acme = afterEdits(base, rename(["North", "Acme"]));
    const later = afterEdits(acme, { removePlayers: ["Acme"] }, twin("North"));
    expect(tryMerge(acme, later, afterEdits(acme, set("Acme", "May", 99))).open).toEqual([
      { kind: "REMOVAL", player: "Acme", sourceName: "Acme" },
    ]);
  });

  it("lets prefer choose between a changed firm and a newcomer with its name", () => {
    const sides = [
      base,
      afterEdits(base, withoutNorth, twin("North")),
      afterEdits(base, set("North", "May", 9)),
    ];
    expect(["TARGET", "SOURCE"].map((prefer) => demandsOf(tryMerge(...sides, { prefer })))).toEqual(
      [
        { North: [1, 2, 3], ...south },
        { North: [9, 2, 3], ...south },
      ],
    );
  });

  it("follows a rename that release 1 saved, as a diff does", () => {
    const [old, renamed] = [base, asFile({ Ltd: [1, 2, 3], ...south })].map(({ situation }) => ({
      situation,
      identities: {
        players: situation.players.map((name) => `~${name}`),
        periods: situation.periods.map((label) => `~${label}`),
      },
    }));
    const edited = afterEdits(old, set("North", "May", 9));
    expect(demandsOf(tryMerge(old, renamed, edited))).toEqual({ Ltd: [9, 2, 3], ...south });
    expect([...matchForDiff(old, renamed).players]).toEqual([0, 1]);

    const replaced = afterEdits(old, { ...twin("West"), ...withoutNorth });
    expect(tryMerge(old, replaced, edited).open).toMatchObject([{ kind: "REMOVAL" }]);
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
      expect.stringContaining('"North" stays beside "Inc", whose side no longer has "North"'),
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

  it("gives back each name that the loser of a clash needs", () => {
    const sides = [
      base,
      afterEdits(base, twin("X")),
      afterEdits(base, rename(["North", "X"], ["South", "North"])),
    ];
    const { snapshot } = tryMerge(...sides, { prefer: "TARGET" });
    expect(snapshot).toEqual(sides[1]);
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
