import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { listCosts, overchargeByEnumeration } from "../../../bench/enumeration.js";
import { owenPoint } from "../../../src/game/allocation.js";
import { checkSplit } from "../../../src/game/core/stability.js";
import { allocate } from "../../../src/game/rules/rules.js";
import { Decimal } from "../../../src/numbers/decimal.js";
import { allMemberLists, cases, forAll, gameOf, player } from "../../support/games.js";
import {
  badlyScaledGames,
  expectClose,
  midSizeGames,
  smallGames,
  stabilityOf,
} from "../helpers.js";

/** The verdict as plain data. */
const check = async (coalition, amounts, tolerance = 0) =>
  JSON.parse(
    JSON.stringify(
      await checkSplit(coalition, amounts.map(Decimal.from), {
        tolerance: Decimal.from(tolerance),
      }),
    ),
  );

async function expectExactVerdict(game, { members }, amounts) {
  const overchargeOf = (players) =>
    Decimal.sum(players.map((one) => amounts[members.indexOf(one)])).minus(
      game.coalition(players).cost(),
    );
  const most = allMemberLists(members.length)
    .map((positions) => overchargeOf(positions.map((position) => members[position])))
    .reduce((a, b) => (a.compare(b) < 0 ? b : a), Decimal.ZERO);

  const verdict = await checkSplit(game.coalition(members), amounts);
  expect(verdict.overcharge.toString()).toBe(most.toString());
  expect(verdict.inCore).toBe(most.units === 0n && overchargeOf(members).units === 0n);
  expect(verdict.blockingMembers && overchargeOf(verdict.blockingMembers).toString()).toBe(
    most.units === 0n ? null : most.toString(),
  );
}

const nudges = fc.array(fc.constantFrom("0", "0", "1e-12", "-1e-12", "1e-6", "0.1", "-0.1", "-7"), {
  minLength: 7,
  maxLength: 7,
});

describe("checking a split", () => {
  describe.each([
    ["small", smallGames],
    ["badly scaled", badlyScaledGames],
  ])("of a %s game", (_, games) => {
    it("is exact at the edges of the core", () =>
      forAll(fc.tuple(games, nudges), async ([game, nudge]) => {
        const corners = [...game.essentialPlayers().values()].map((one) => one.bestAllocation());
        for (const { amounts } of [game.owenPoint, ...corners]) {
          await expectExactVerdict(game, game.grandCoalition, amounts());
          const nudged = amounts().map((amount, i) => amount.plus(Decimal.from(nudge[i])));
          await expectExactVerdict(game, game.grandCoalition, nudged);
        }
      }));

    it("is exact in a subgame", () =>
      forAll(fc.tuple(games, fc.nat()), async ([game, pick]) => {
        const lists = allMemberLists(game.playerCount);
        const coalition = game.coalition(lists[pick % lists.length]);
        expect((await stabilityOf(owenPoint(coalition))).inCore).toBe(true);
        await expectExactVerdict(game, coalition, owenPoint(coalition).amounts().toReversed());
      }));
  });

  it("agrees with enumeration on mid-size games", () =>
    forAll(midSizeGames, async (game) => {
      for (const rule of ["SHAPLEY", "PROPORTIONAL"]) {
        const allocation = await allocate(game, rule);
        const amounts = allocation.amounts().map((amount) => amount.toNumber());
        const expected = overchargeByEnumeration(listCosts(game.situation), amounts);
        expectClose(game, [(await stabilityOf(allocation)).overcharge], [expected]);
      }
    }));

  it("sees a millionth in totals beyond 2^53", async () => {
    const { grandCoalition } = gameOf(cases["beyond-2-53"].situation);
    const verdicts = [
      ["137174209876282.58011", "123456789752740.734078"],
      ["137174209875282.580096", "123456789753740.734092"],
      ["137174209875282.580095", "123456789753740.734093"],
    ].map((amounts) => check(grandCoalition, amounts));
    expect(await Promise.all(verdicts)).toEqual([
      { inCore: false, budgetGap: "0", overcharge: "0.000001", blockingMembers: [0] },
      { inCore: true, budgetGap: "0", overcharge: "0", blockingMembers: null },
      { inCore: false, budgetGap: "0", overcharge: "0.000001", blockingMembers: [1] },
    ]);
  });

  const pair = gameOf({ players: [player("A", [10]), player("B", [10], { productionCost: [2] })] });

  it.each([
    ["falls short", [5, 14], 0, [false, "-1", "0", null]],
    ["collects too much", [6, 15], 0, [false, "1", "1", [0, 1]]],
    ["overcharges up to the tolerance", [10.5, 9.5], 0.5, [true, "0", "0.5", null]],
    ["falls short up to the tolerance", [5, 14.5], 0.5, [true, "-0.5", "0", null]],
    ["pays a player", [-1, 21], 0.5, [false, "0", "1", [1]]],
  ])("judges one that %s", async (_, amounts, tolerance, expected) => {
    const [inCore, budgetGap, overcharge, blockingMembers] = expected;
    expect(await check(pair.grandCoalition, amounts, tolerance)).toEqual({
      inCore,
      budgetGap,
      overcharge,
      blockingMembers,
    });
  });

  it("copes with amounts too large for a double", async () => {
    await expectExactVerdict(pair, pair.grandCoalition, ["-1e390", "1e390"].map(Decimal.from));
  });

  it("excuses a coalition its own members' allowances, and nobody else's", async () => {
    const { grandCoalition } = gameOf({
      players: ["Giant", "B", "C"].map((name) => player(name, [10])),
    });
    const judge = (...amounts) =>
      checkSplit(grandCoalition, amounts.map(Decimal.from), {
        allowances: [5, 0.1, 0.1].map(Decimal.from),
      });
    expect(await judge(14, 8, 8)).toMatchObject({ inCore: true, blockingMembers: null });
    expect(await judge(9, 11, 10)).toMatchObject({ inCore: false });
    // The giant and B are overcharged most, but are excused.
    const { overcharge, blockingMembers } = await judge(14, 10.2, 5.8);
    expect([overcharge.toString(), blockingMembers]).toEqual(["0.2", [1]]);
  });
});
