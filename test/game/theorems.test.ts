import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { owenPoint } from "../../src/game/allocation.js";
import { Decimal } from "../../src/numbers/decimal.js";
import { allMemberLists, forAll, gameOf, situations, texts } from "../support/games.js";
import { lowestDualPrice, planningCost, pool } from "../support/planningLp.js";

const everyCoalition = (game) =>
  allMemberLists(game.playerCount).map((members) => game.coalition(members));
const without = (game, player) =>
  game.coalition(game.grandCoalition.members.filter((other) => other !== player));

function expectInCore(game, allocation) {
  const { members } = allocation.coalition;
  expect(Decimal.sum(allocation.amounts()).compare(allocation.coalition.cost())).toBe(0);
  for (const picks of allMemberLists(members.length)) {
    const paid = Decimal.sum(picks.map((pick) => allocation.amounts()[pick]));
    expect(
      paid.compare(game.coalition(picks.map((pick) => members[pick])).cost()),
    ).toBeLessThanOrEqual(0);
  }
}

describe("against the linear program", () => {
  it("gives every coalition's cost", () =>
    forAll(
      situations({ maxPlayers: 3, maxPeriods: 7 }),
      (input) => {
        for (const coalition of everyCoalition(gameOf(input))) {
          const optimum = planningCost(coalition.members.map((member) => input.players[member]));
          expect(coalition.cost().toNumber()).toBeCloseTo(optimum, 7);
        }
      },
      100,
    ));

  it("gives the lowest optimal dual prices", () =>
    forAll(
      situations({ maxPlayers: 2 }),
      (input) => {
        const hasDemand = pool(input.players).demand.some((demand) => demand > 0);
        for (const { period, minUnitPrice } of gameOf(input).grandCoalition.plan()) {
          if (hasDemand) {
            expect(minUnitPrice.toNumber()).toBeCloseTo(lowestDualPrice(input.players, period), 5);
          } else expect(minUnitPrice).toBeNull();
        }
      },
      60,
    ));
});

describe("a plan", () => {
  it("is feasible, and costs what the coalition does", () =>
    forAll(situations({ maxPeriods: 8 }), (input) => {
      const coalition = gameOf(input).grandCoalition;
      let position = 0;
      for (const period of coalition.plan()) {
        position += period.production.toNumber() - period.demand.toNumber();
        expect([period.inventory.toNumber(), period.backlog.toNumber()]).toEqual([
          Math.max(position, 0),
          Math.max(-position, 0),
        ]);
      }
      expect(position).toBe(0);
      expect(Decimal.sum(coalition.outlays()).compare(coalition.cost())).toBe(0);
    }));

  it("sources each period by the cheapest route: on time, then stock, then backlog, the nearest first", () =>
    forAll(situations({ maxPeriods: 8 }), (input) => {
      const { production, holding, backlog } = pool(input.players);
      for (const { period, producedIn, sourcing } of gameOf(input).grandCoalition.plan()) {
        const carrying = (source) =>
          source < period ? holding.slice(source, period) : backlog.slice(period, source);
        const tenths = (source) =>
          Math.round(10 * carrying(source).reduce((sum, cost) => sum + cost, production[source]));
        const sources = [...production.keys()];
        const preferred = [...sources.slice(0, period + 1).reverse(), ...sources.slice(period + 1)];
        const best = preferred.reduce((held, next) => (tenths(next) < tenths(held) ? next : held));
        expect([producedIn, sourcing]).toEqual([
          best,
          ["STOCK", "PRODUCE", "BACKLOG"][Math.sign(best - period) + 1],
        ]);
      }
    }));
});

describe("the pmas", () => {
  it("is in the core of every subgame", () =>
    forAll(situations({ maxPlayers: 4 }), (input) => {
      const game = gameOf(input);
      for (const coalition of everyCoalition(game)) expectInCore(game, owenPoint(coalition));
    }));

  it("never charges a member more when another joins", () =>
    forAll(situations({ maxPlayers: 4 }), (input) => {
      const game = gameOf(input);
      for (const larger of everyCoalition(game)) {
        for (const leaver of larger.members.keys()) {
          const before = owenPoint(game.coalition(larger.members.toSpliced(leaver, 1))).amounts();
          const after = owenPoint(larger).amounts().toSpliced(leaver, 1);
          after.forEach((amount, index) =>
            expect(amount.compare(before[index])).toBeLessThanOrEqual(0),
          );
        }
      }
    }));
});

describe("essential players", () => {
  it("are those of the definition, with their periods and beneficiaries", () =>
    forAll(situations({ maxPeriods: 8 }), (input) => {
      const game = gameOf(input);
      for (const player of game.grandCoalition.members) {
        const others = without(game, player);
        const needs = (other, t) => input.players[other].demand[t] > 0;
        const periods = [...others.scaledPrices().keys()].filter(
          (t) =>
            others.scaledPrices()[t] > game.grandCoalition.scaledPrices()[t] &&
            others.members.some((other) => needs(other, t)),
        );
        const essential = game.essentialPlayers().get(player);
        expect(essential?.periods).toEqual(periods.length > 0 ? periods : undefined);
        expect(essential?.beneficiaries() ?? []).toEqual(
          others.members.filter((other) => periods.some((t) => needs(other, t))),
        );
        expect(
          game.marginalCost(player).compare(game.grandCoalition.cost().minus(others.cost())),
        ).toBe(0);
      }
    }));

  it("each have a best allocation that is in the core and pays them all that they save the others", () =>
    forAll(situations(), (input) => {
      const game = gameOf(input);
      for (const [player, essential] of game.essentialPlayers()) {
        const best = essential.bestAllocation();
        expectInCore(game, best);
        expect(texts(best.amounts().toSpliced(player, 1))).toEqual(
          texts(owenPoint(without(game, player)).amounts()),
        );
        expect(essential.savingsForOthers().units).toBeGreaterThan(0n);
      }
    }));
});

describe("rounded shares", () => {
  it("add up to the rounded total, and their transfers to 0", () =>
    forAll(fc.tuple(situations(), fc.integer({ min: 0, max: 3 })), ([input, decimals]) => {
      const { owenPoint } = gameOf(input);
      const shares = owenPoint.shares(decimals);
      const total = owenPoint.total(decimals).toString();
      expect(Decimal.sum(shares.map((share) => share.amount)).toString()).toBe(total);
      expect(Decimal.sum(shares.map((share) => share.outlay())).toString()).toBe(total);
      expect(Decimal.sum(shares.map((share) => share.transfer())).toString()).toBe("0");
      shares.forEach((share, index) => {
        expect(share.amount.minus(owenPoint.amounts()[index]).abs().toNumber()).toBeLessThan(
          10 ** -decimals,
        );
      });
    }));
});
