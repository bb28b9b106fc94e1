import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { coreRanges } from "../../src/game/core/coreRanges.js";
import { allocate, ALLOCATION_RULES } from "../../src/game/rules/rules.js";
import { shapleyEstimate } from "../../src/game/rules/shapleyEstimate.js";
import { Decimal } from "../../src/numbers/decimal.js";
import { forAll, gameOf, texts } from "../support/games.js";
import { costsOf, exactly, Fraction, royalty, shapley } from "./exactReference.js";
import { expectAccurate, expectRightVerdict, expectWithinAllowances } from "./expectAccurate.js";
import { stabilityOf } from "./helpers.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 50);

/** Each kind draws its demands and its costs from these. */
const KINDS = {
  "giants beside tiny firms": [
    ["0", "0.001", "1", "7", "100", "1e11", "987654321987"],
    ["0", "0.2", "1", "1.001", "2", "3", "17"],
  ],
  "huge stand-in costs": [
    ["0", "0", "1", "10", "10000"],
    ["0.2", "0.3", "1", "2", "3", "999999", "1e9", "1e9"],
  ],
  "giants with huge costs": [
    ["0", "1", "2", "1e11"],
    ["0", "1", "2", "700000000000", "700000000001"],
  ],
  "near ties": [
    ["0", "0.000001", "1", "3", "1e8"],
    ["1", "1", "1.000001", "1.000002", "0.000001", "0", "1e8"],
  ],
  "zero demand and zero costs": [
    ["0", "0", "0", "1", "5"],
    ["0", "0", "1", "2", "3"],
  ],
};

/** Up to five firms; the last may be the first one's twin. */
function awkwardFirms([demands, costs], maxLength = 5) {
  return fc.integer({ min: 1, max: 3 }).chain((length) => {
    const series = (values) =>
      fc.array(fc.constantFrom(...values), { minLength: length, maxLength: length });
    const firm = fc.record({
      demand: series(demands),
      productionCost: series(costs),
      holdingCost: series(costs),
      backlogCost: series(costs),
    });
    return fc
      .tuple(
        fc.array(firm, { minLength: 2, maxLength, size: "max" }),
        fc.constantFrom(false, false, true),
      )
      .map(([firms, hasTwin]) => (hasTwin ? firms.with(-1, firms[0]) : firms));
  });
}

const named = (firms) =>
  gameOf({ players: firms.map((firm, index) => ({ name: `P${index}`, ...firm })) });
const inMillionths = (firm) =>
  Object.fromEntries(
    Object.entries(firm).map(([series, values]) => [
      series,
      values.map((value) => Decimal.from(value).unitsAt(6)),
    ]),
  );

describe.each(Object.entries(KINDS))("with %s", (_, values) => {
  it("every rule, range and verdict is right for each firm on its own scale", () =>
    forAll(
      awkwardFirms(values),
      async (firms) => {
        const [game, exactFirms] = [named(firms), firms.map(inMillionths)];
        const costs = costsOf(exactFirms);
        await expectAccurate(game, costs);

        const allocation = await allocate(game, "ROYALTY", { royaltyRate: Decimal.from("0.3") });
        const expected = royalty(exactFirms, new Fraction(3n, 10n));
        expectWithinAllowances("ROYALTY", costs, allocation.amounts(), expected);
        await expectRightVerdict(costs, allocation, expected);
      },
      RUNS,
    ));

  it("the Shapley estimate of two firms is their Shapley value", () =>
    forAll(
      awkwardFirms(values, 2),
      (firms) => {
        const costs = costsOf(firms.map(inMillionths));
        expectWithinAllowances(
          "estimate",
          costs,
          shapleyEstimate(named(firms), 2, 1).amounts(),
          shapley(costs),
        );
      },
      RUNS,
    ));
});

it.each(ALLOCATION_RULES)(
  "%s gives twins among 30 firms and a giant equal amounts",
  async (rule) => {
    const { players } = generateSituation("seasonal", 15, 4);
    const giant = {
      ...players[0],
      name: "Giant",
      demand: [1e11, 0, 1e11, 1],
      productionCost: [1e6],
    };
    const twins = players.map((firm) => ({ ...firm, name: `${firm.name}'s twin` }));
    const game = gameOf({ players: [...players, ...twins, giant] });
    const amounts = (await allocate(game, rule)).amounts();
    players.forEach((_, player) => {
      const size = Math.max(
        amounts[player].abs().toNumber(),
        game.standaloneCost(player).toNumber(),
      );
      expect(
        amounts[player]
          .minus(amounts[15 + player])
          .abs()
          .toNumber(),
      ).toBeLessThanOrEqual(2e-6 + 1e-12 * size);
    });
  },
);

const SCALES = new URL("scales/", import.meta.url);

it.each(fs.readdirSync(SCALES))("gives the answers of %s", async (file) => {
  const { situation, expected } = JSON.parse(fs.readFileSync(new URL(file, SCALES), "utf8"));
  const game = gameOf(situation);
  const costs = [];
  expected.standalone.forEach(
    (cost, player) => (costs[1 << player] = Decimal.from(cost).unitsAt(12)),
  );
  const expectAmounts = (field, amounts) =>
    expectWithinAllowances(field, costs, amounts, expected[field].map(Decimal.from).map(exactly));

  expect(texts(game.owenPoint.amounts())).toEqual(expected.owen);
  for (const rule of ["nucleolus", "shapley", "proportional"]) {
    const allocation = await allocate(game, rule.toUpperCase());
    expectAmounts(rule, allocation.amounts());
    const overcharge = Number(expected[`${rule}Stability`]?.overcharge ?? 0);
    expect([rule, (await stabilityOf(allocation)).inCore]).toEqual([rule, overcharge === 0]);
  }
  const ranges = await coreRanges(game);
  expectAmounts(
    "coreMin",
    ranges.map(({ min }) => min),
  );
  expectAmounts(
    "coreMax",
    ranges.map(({ max }) => max),
  );
});
