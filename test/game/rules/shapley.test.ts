import { describe, expect, it } from "vitest";
import { listCosts, shapleyByEnumeration } from "../../../bench/enumeration.js";
import { generateSituation } from "../../../bench/situations.js";
import { shapleyValue } from "../../../src/game/rules/shapley.js";
import { shapleyEstimate } from "../../../src/game/rules/shapleyEstimate.js";
import { forAll, gameOf, player, texts } from "../../support/games.js";
import {
  badlyScaledGames,
  expectAddsUp,
  expectClose,
  expectProgress,
  midSizeGames,
  smallGames,
} from "../helpers.js";

describe("the Shapley value", () => {
  it.each([
    ["small", smallGames],
    ["mid-size", midSizeGames],
    ["badly scaled", badlyScaledGames],
  ])("agrees with enumeration on %s games", (_, games) =>
    forAll(games, (game) => {
      const allocation = shapleyValue(game);
      expectClose(game, allocation.amounts(), shapleyByEnumeration(listCosts(game.situation)));
      expectAddsUp(allocation);
    }),
  );

  it("stays accurate when a tiny buyer's price is steep and a huge buyer's is nil", () => {
    const game = gameOf({
      players: [
        player("Huge", [987654321987], { productionCost: [0] }),
        player("Tiny", [1], { productionCost: [700000000001] }),
        player("Small", [2], { productionCost: [1] }),
      ],
    });
    const expected = shapleyByEnumeration(listCosts(game.situation));
    expectClose(game, shapleyValue(game).amounts(), expected);
  });

  it("splits among 10,000 players, each a little dearer than the last", () => {
    const players = Array.from({ length: 10_000 }, (_, i) =>
      player(`P${i}`, [i === 9999 ? 1 : 0], { productionCost: [i] }),
    );
    // The first player saves the buyer its k-th unit of price if it comes before k others.
    const saved = players.slice(1).reduce((sum, _, i) => sum + 1 / ((i + 1) * (i + 2)), 0);
    expect(shapleyValue(gameOf({ players })).amounts()[0].toNumber()).toBeCloseTo(-saved, 5);
  });

  it("reports progress within a period too", () => {
    const game = gameOf(generateSituation("uniform", 44, 12));
    return expectProgress((onProgress) => shapleyValue(game, onProgress), game.periodCount + 1);
  });
});

describe("the Shapley estimate", () => {
  const game = gameOf(generateSituation("seasonal", 12, 6));

  it("depends on the seed alone, and adds up", () => {
    const estimate = (seed) => texts(shapleyEstimate(game, 2, seed).amounts());
    expect(estimate(7)).toEqual(estimate(7));
    expect(estimate(7)).not.toEqual(estimate(8));
    expectAddsUp(shapleyEstimate(game, 2, 7));
  });

  it("misses the exact value by about its standard errors", () => {
    const exact = shapleyValue(game).amounts();
    const squaredMisses = Array.from({ length: 60 }, (_, seed) =>
      shapleyEstimate(game, 300, seed)
        .shares()
        .map(({ player, amount, standardError }) => {
          return (amount.minus(exact[player]).toNumber() / standardError.toNumber()) ** 2;
        }),
    ).flat();
    const mean = squaredMisses.reduce((sum, miss) => sum + miss) / squaredMisses.length;
    expect(mean).toBeGreaterThan(0.8);
    expect(mean).toBeLessThan(1.25);
  });

  it("has no error for two players, whose orders are each other's reverse", () => {
    const pair = gameOf(generateSituation("uniform", 2, 6));
    const estimate = shapleyEstimate(pair, 2, 1);
    expect(texts(estimate.amounts())).toEqual(texts(shapleyValue(pair).amounts()));
    expect(texts(estimate.accuracy.standardErrors)).toEqual(["0", "0"]);
  });
});
