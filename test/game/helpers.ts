import fc from "fast-check";
import { expect } from "vitest";
import { generateSituation } from "../../bench/situations.js";
import { checkSplit } from "../../src/game/core/stability.js";
import { Decimal } from "../../src/numbers/decimal.js";
import { gameOf, situations } from "../support/games.js";

export const smallGames = situations({ maxPlayers: 6 }).map(gameOf);

/** Large enough for deep searches and many stages, and small enough to list. */
export const midSizeGames = fc
  .tuple(
    fc.constantFrom("seasonal", "uniform", "ties"),
    fc.integer({ min: 8, max: 12 }),
    fc.integer({ min: 2, max: 12 }),
    fc.nat(),
  )
  .map((args) => gameOf(generateSituation(...args)));

/** Values from 0 to 10^11 side by side, so that totals pass 2^53 and small players are dwarfed. */
export const badlyScaledGames = fc.integer({ min: 1, max: 4 }).chain((length) => {
  const value = fc
    .tuple(fc.integer({ min: 0, max: 9 }), fc.constantFrom(-3, 0, 0, 4, 11))
    .map(([digit, exponent]) => `${digit}e${exponent}`);
  const series = fc.array(value, { minLength: length, maxLength: length });
  return fc
    .array(
      fc.record({
        demand: series,
        productionCost: series,
        holdingCost: series,
        backlogCost: series,
      }),
      { minLength: 2, maxLength: 7, size: "max" },
    )
    .map((players) => gameOf({ players: players.map((own, i) => ({ name: `P${i}`, ...own })) }));
});

export const stabilityOf = (allocation) =>
  checkSplit(allocation.coalition, allocation.amounts(), {
    allowances: allocation.accuracy.allowances?.(),
  });

export function expectAddsUp(allocation) {
  expect(Decimal.sum(allocation.amounts()).toString()).toBe(allocation.total().toString());
}

/** Compares with a reference in doubles, whose error follows the size of the whole game. */
export function expectClose(game, actual, expected) {
  const accuracy = 2e-6 + 1e-9 * game.grandCoalition.standaloneCost().toNumber();
  const snapped = actual.map((amount, index) =>
    Math.abs(amount.toNumber() - Number(expected[index])) <= accuracy
      ? Number(expected[index])
      : amount.toNumber(),
  );
  expect(snapped).toEqual(Array.from(expected, Number));
}

/** Runs a computation, and checks that its progress rises from 0 to 1 in at least so many steps. */
export async function expectProgress(compute, steps) {
  const fractions = [];
  await compute((fraction) => fractions.push(fraction));
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  expect(new Set(fractions).size).toBeGreaterThan(steps);
}
