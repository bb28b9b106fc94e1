import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { royaltyAllocation } from "../../../src/game/rules/royalty.js";
import { Decimal } from "../../../src/numbers/decimal.js";
import { valuesOf } from "../../../src/situation/situation.js";
import { forAll } from "../../support/games.js";
import {
  badlyScaledGames,
  expectAddsUp,
  expectClose,
  smallGames,
  stabilityOf,
} from "../helpers.js";

/** Pays every fee one by one. */
function royaltyByDefinition(game, rate) {
  const { members } = game.grandCoalition;
  const amounts = game.owenPoint.amounts().map((amount) => amount.toNumber());
  game.grandCoalition.unitPrices().forEach((price, t) => {
    const demandOf = (member) => valuesOf(game.situation, "demand", member)[t];
    const othersOf = (member) => members.toSpliced(member, 1);
    const riseWithout = (member) =>
      game.coalition(othersOf(member)).unitPrices()[t].minus(price).toNumber();
    const essentials = members.filter(
      (one) => othersOf(one).some(demandOf) && riseWithout(one) > 0,
    );
    for (const essential of essentials) {
      for (const payer of othersOf(essential)) {
        const fee = (rate * riseWithout(essential) * demandOf(payer)) / essentials.length;
        amounts[payer] += fee;
        amounts[essential] -= fee;
      }
    }
  });
  return amounts;
}

describe("the royalty rule", () => {
  it.each([
    ["small", smallGames],
    ["badly scaled", badlyScaledGames],
  ])("follows its definition and stays in the core on %s games", (_, games) =>
    forAll(fc.tuple(games, fc.constantFrom(0, 0.3, 1)), async ([game, rate]) => {
      const allocation = royaltyAllocation(game, Decimal.from(rate));
      expectClose(game, allocation.amounts(), royaltyByDefinition(game, rate));
      expectAddsUp(allocation);
      expect((await stabilityOf(allocation)).inCore).toBe(true);
    }),
  );
});
