import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { owenPoint } from "../../src/game/allocation.js";
import { CoalitionOrder } from "../../src/game/coalitionOrder.js";
import { findConcavityWitness } from "../../src/game/core/concavity.js";
import { bestAllocations, coreRanges } from "../../src/game/core/coreRanges.js";
import { loadHighs } from "../../src/game/core/lp/loadHighs.js";
import { priceSearch } from "../../src/game/core/search/priceSearch.js";
import { Shortlist } from "../../src/game/core/search/shortlist.js";
import { Span } from "../../src/game/core/search/span.js";
import { tableSearch } from "../../src/game/core/search/tableSearch.js";
import { verdictOn } from "../../src/game/core/stability.js";
import { allocate } from "../../src/game/rules/rules.js";
import { shapleyValue } from "../../src/game/rules/shapley.js";
import { shapleyEstimate } from "../../src/game/rules/shapleyEstimate.js";
import { ScarceCoalition } from "../../src/game/scarce/scarceCoalition.js";
import { Decimal } from "../../src/numbers/decimal.js";
import { capacityCost } from "../support/capacityLp.js";
import { allMemberLists, forAll, gameOf, texts } from "../support/games.js";
import { shapley } from "./exactReference.js";
import { expectAccurate, expectWithinAllowances } from "./expectAccurate.js";
import { stabilityOf } from "./helpers.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 60);

const SCARCE = { limits: [0, 0, 1, 2, 2.5, 6, null], receipts: [0, 0, 0, 1, 4] };
const CANNOT = { limits: [0, null], receipts: [0] };

/** Small situations full of ties and zeros. A firm that could not do alone gets a dear supplier. */
function situations({ limits, receipts }, maxLength = 4, maxPeriods = 5) {
  return fc.integer({ min: 1, max: maxPeriods }).chain((length) => {
    const series = (...values) =>
      fc.array(fc.constantFrom(...values), { minLength: length, maxLength: length });
    const firm = fc.record({
      demand: series(0, 0, 1, 2, 2.5, 5),
      productionCost: series(0, 1, 2, 2, 3, 3.5, 7),
      holdingCost: series(0, 0.5, 1, 2),
      backlogCost: series(0, 0.5, 1, 3),
      productionCapacity: series(...limits),
      storageCapacity: series(...limits),
      backlogCapacity: series(...limits),
      purchaseCost: series(null, null, null, null, 3, 9),
      receipts: series(...receipts),
    });
    return fc.array(firm, { minLength: 1, maxLength, size: "max" }).map((firms) => ({
      players: firms.map((one, index) => {
        const named = { name: `P${index}`, ...one };
        return canDoAlone(named) ? named : { ...named, purchaseCost: [9] };
      }),
    }));
  });
}

function canDoAlone(firm) {
  try {
    return Boolean(gameOf({ players: [firm] }));
  } catch (error) {
    if (!/cannot meet its own demand/.test(error.message)) throw error;
    expect(capacityCost([firm])).toBe(Infinity);
    return false;
  }
}

/** Multiplies some firms' quantities, so that sums pass 2^53 and the others are dwarfed. */
function withGiants({ players }, isGiant) {
  const grow = (firm) =>
    Object.fromEntries(
      Object.entries(firm).map(([key, values]) => [
        key,
        /demand|Capacity|receipts/.test(key)
          ? values.map((value) => value && value * 99_999_999_999)
          : values,
      ]),
    );
  const precise = { ...players[0], holdingCost: [0.000001] };
  return {
    players: players.with(0, precise).map((firm, index) => (isGiant(index) ? grow(firm) : firm)),
  };
}

const copiesOf = ({ players }, count) => ({
  players: players.flatMap((firm) =>
    Array.from({ length: count }, (_, copy) => ({ ...firm, name: `${firm.name}.${copy}` })),
  ),
});

const coalitionsOf = (game) =>
  allMemberLists(game.playerCount).map((members) => game.coalition(members));
const costsOf = (game) => [
  0n,
  ...coalitionsOf(game).map((coalition) => coalition.cost().unitsAt(12)),
];
const plain = (value) => JSON.parse(JSON.stringify(value));

function expectOwenPointsStable(game) {
  for (const coalition of coalitionsOf(game)) {
    const amounts = coalition.owenAmounts();
    expect(Decimal.sum(amounts).compare(coalition.cost())).toBe(0);
    for (const picks of allMemberLists(amounts.length)) {
      const cost = game.coalition(picks.map((pick) => coalition.members[pick])).cost();
      expect(Decimal.sum(picks.map((pick) => amounts[pick])).compare(cost)).toBeLessThanOrEqual(0);
    }
  }
}

function expectSoundPlan(coalition) {
  let [stock, spent] = [Decimal.ZERO, Decimal.ZERO];
  for (const period of coalition.plan()) {
    const activities = period.activities();
    const total = (...kinds) =>
      Decimal.sum(
        activities.filter(({ kind }) => kinds.includes(kind)).map(({ quantity }) => quantity),
      );
    stock = stock.plus(total("PRODUCE", "PURCHASE", "RECEIVE")).minus(period.demand);
    expect(total("STORE").minus(total("OWE")).compare(stock)).toBe(0);
    for (const { quantity, capacity, unitCost, unitCredit } of activities) {
      expect(quantity.compare(capacity ?? quantity)).toBeLessThanOrEqual(0);
      if (unitCredit.units > 0n) expect(String(quantity)).toBe(String(capacity));
      spent = spent.plus(quantity.times(unitCost));
    }
  }
  expect(texts([stock, spent, Decimal.sum(coalition.outlays())])).toEqual(
    texts([Decimal.ZERO, coalition.cost(), coalition.cost()]),
  );
}

describe.each([
  ["scarce capacities", SCARCE],
  ["capacities of 0 or without limit", CANNOT],
])("with %s", (_, kind) => {
  it("costs and prices are the linear program's", () =>
    forAll(
      situations(kind, 3),
      (input) => {
        const game = gameOf(input);
        for (const coalition of coalitionsOf(game)) {
          const optimum = capacityCost(coalition.members.map((player) => input.players[player]));
          expect(coalition.cost().toNumber()).toBeCloseTo(optimum, 7);
          if (coalition.members.length === 1) {
            expect(game.standaloneCost(coalition.members[0]).toNumber()).toBeCloseTo(optimum, 7);
          }
        }
        game.grandCoalition.unitPrices().forEach((price, t) => {
          const rise = capacityCost(input.players, t, 0.25) - game.grandCoalition.cost().toNumber();
          if (rise < Infinity) expect(price.toNumber()).toBeCloseTo(rise / 0.25, 6);
        });
      },
      RUNS,
    ));

  it("plans are feasible and cost what is claimed, and the Owen point is in every subgame's core", () =>
    forAll(
      fc.tuple(situations(kind, 4, 7), fc.nat(15)),
      ([input, giants]) => {
        for (const game of [input, withGiants(input, (index) => (giants >> index) & 1)].map(
          gameOf,
        )) {
          expectSoundPlan(game.grandCoalition);
          expectOwenPointsStable(game);
        }
      },
      RUNS,
    ));

  it("essential players are those whose marginal cost is below their Owen amount", () =>
    forAll(
      situations(kind),
      (input) => {
        const game = gameOf(input);
        const { members, cost, owenAmounts } = game.grandCoalition;
        for (const player of members) {
          const others = game.coalition(members.toSpliced(player, 1));
          const marginalCost = cost().minus(others.cost());
          const essential = game.essentialPlayers().get(player);
          expect(String(game.marginalCost(player))).toBe(String(marginalCost));
          expect(essential !== undefined).toBe(marginalCost.compare(owenAmounts()[player]) < 0);
          if (!essential) continue;
          expect(essential.beneficiaries()).toEqual(
            others.members.filter(
              (other, index) => others.owenAmounts()[index].compare(owenAmounts()[other]) > 0,
            ),
          );
        }
      },
      RUNS,
    ));

  it("the rules, ranges and verdicts agree with enumeration, beside giants too", () =>
    forAll(
      fc.tuple(situations(kind, 5, 4), fc.constantFrom(0, 0, 1, 6)),
      async ([input, giants]) => {
        const game = gameOf(withGiants(input, (index) => (giants >> index) & 1));
        await expectAccurate(game, costsOf(game));
      },
      RUNS,
    ));

  it("the Shapley estimate of up to two firms is their Shapley value", () =>
    forAll(
      situations(kind, 2),
      (input) => {
        const game = gameOf(input);
        expectWithinAllowances(
          "estimate",
          costsOf(game),
          shapleyEstimate(game, 2, 1).amounts(),
          shapley(costsOf(game)),
        );
      },
      RUNS,
    ));
});

it("the flow and the fast paths give the same plan in the paper's class", () =>
  forAll(
    situations(CANNOT, 4, 7),
    (input) => {
      const fast = gameOf(input).grandCoalition;
      const general = new ScarceCoalition(fast.situation, fast.members, new Map());
      const results = (coalition) =>
        plain([
          coalition.cost(),
          coalition.owenAmounts(),
          coalition.outlays(),
          coalition.plan().map((period) => ({ ...period, activities: period.activities() })),
        ]);
      expect(results(general)).toEqual(results(fast));
    },
    3 * RUNS,
  ));

it("branching finds the least slack that a list of all coalitions has", async () => {
  const highs = await loadHighs();
  const games = fc.oneof(
    fc
      .tuple(situations(SCARCE, 7, 3), fc.constantFrom(0, 5))
      .map(([input, giants]) => withGiants(input, (index) => (giants >> index) & 1)),
    fc.nat().map((seed) => generateSituation("plants", 9, 6, seed)),
    fc.nat().map((seed) => copiesOf(generateSituation("plants", 3, 6, seed), 3)),
  );
  await forAll(
    fc.tuple(games.map(gameOf), fc.boolean()),
    async ([game, hasSpan]) => {
      const owenAmounts = game.owenPoint.amounts();
      const surcharges = (await allocate(game, "PROPORTIONAL"))
        .amounts()
        .map((amount, player) => amount.minus(owenAmounts[player]).unitsAt(12));
      const denominator = 10n ** BigInt(12 - owenAmounts[0].places);
      const leastSlack = (search) => {
        const span = hasSpan ? new Span(game.playerCount) : undefined;
        const shortlist = new Shortlist(
          { numerators: surcharges, denominator },
          hasSpan ? 10n ** 13n : 0n,
          1,
          span,
        );
        search(shortlist);
        return shortlist.coalitions.at(0)?.slack;
      };
      expect(leastSlack(priceSearch(game, highs))).toBe(leastSlack(tableSearch(game)));
    },
    RUNS,
  );
});

it("judges 50 firms that are copies of five, and an Owen point that was rounded", async () => {
  const game = gameOf(copiesOf(generateSituation("plants", 5, 12), 10));
  expect((await stabilityOf(await allocate(game, "PROPORTIONAL"))).inCore).toBe(false);
  const rounded = game.owenPoint.shares(0).map(({ amount }) => amount);
  expect(
    (await verdictOn(game.grandCoalition, rounded, { tolerance: Decimal.from(50) })).inCore,
  ).toBe(true);
});

it("estimates exactly from the samples, however large a credit is", () => {
  const buyer = (name) => ({
    name,
    demand: [99_999_999_999],
    productionCapacity: [0],
    purchaseCost: [999_999],
  });
  const plant = {
    name: "Plant",
    demand: [0],
    productionCost: [1],
    productionCapacity: [99_999_999_997],
  };
  const game = gameOf({ players: [plant, buyer("A")] });
  expect(texts(shapleyEstimate(game, 2, 1).amounts())).toEqual(texts(shapleyValue(game).amounts()));
});

it("100 firms with no backlog and 30 pure buyers get a stable nucleolus and the exact Shapley value", async () => {
  const game = gameOf(generateSituation("buyers", 100, 12));
  expect(game.hasScarcity).toBe(false);
  expect((await stabilityOf(await allocate(game, "NUCLEOLUS"))).inCore).toBe(true);
  const exact = (await allocate(game, "SHAPLEY")).amounts();
  for (const { player, amount, standardError } of shapleyEstimate(game, 2000, 1).shares()) {
    expect(amount.minus(exact[player]).abs().toNumber()).toBeLessThan(5 * standardError.toNumber());
  }
});

const CASES = new URL("capacityCases/", import.meta.url);

it.each(fs.readdirSync(CASES))("gives the answers of %s", async (file) => {
  const { situation, expected } = JSON.parse(fs.readFileSync(new URL(file, CASES), "utf8"));
  const game = gameOf(situation);
  const names = game.situation.players;
  const coalitions = [...new CoalitionOrder(game.playerCount).from(0n)].map((members) =>
    game.coalition(members),
  );
  expect(expected).toMatchObject(
    plain({
      coalitions: coalitions.map((coalition) => ({
        players: coalition.members.map((player) => names[player]),
        cost: coalition.cost(),
        unitPrices: coalition.unitPrices(),
        pmasEntry: owenPoint(coalition).amounts(),
      })),
      capacityCredits: names.map((_, player) => game.grandCoalition.credit(player)),
      essentialPlayers: [...game.essentialPlayers().values()].map((one) => ({
        player: names[one.player],
        savingsForOthers: one.savingsForOthers(),
      })),
      isConcave: findConcavityWitness(game) === null,
    }),
  );

  const ranges = await coreRanges(game);
  const rounded = {
    shapley: (await allocate(game, "SHAPLEY")).amounts(),
    nucleolus: (await allocate(game, "NUCLEOLUS")).amounts(),
    equalSaving: (await allocate(game, "EQUAL_SAVING")).amounts(),
    coreMinima: ranges.map(({ min }) => min),
    coreMaxima: ranges.map(({ max }) => max),
  };
  for (const [field, amounts] of Object.entries(rounded)) {
    // The expected figures come from floating-point programs.
    const isOff = (amount, player) =>
      Math.abs(amount.toNumber() - expected[field][player]) > 1e-5 + 1e-9 * amount.abs().toNumber();
    expect({ [field]: texts(amounts.filter(isOff)) }).toEqual({ [field]: [] });
  }
  const { allocations, isCoreOnePoint } = await bestAllocations(game);
  expect(isCoreOnePoint).toBe(
    expected.coreMinima.every((min, player) => min === expected.coreMaxima[player]),
  );
  for (const [index, player] of [...game.essentialPlayers().keys()].entries()) {
    const best = allocations[index];
    expect(best.amounts()[player].toNumber()).toBeCloseTo(Number(expected.coreMinima[player]), 4.5);
    expect((await stabilityOf(best)).inCore).toBe(true);
  }
});
