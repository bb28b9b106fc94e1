import { expect } from "vitest";
import { checkSplit, toleranceOf } from "../../../src/game/rules/stability.js";

export const stabilityOf = (allocation) =>
  checkSplit(allocation.coalition, allocation.amounts(), toleranceOf(allocation));

/** Compares within the promised accuracy, and the rounding of both sides to 6 places. */
export function expectClose(game, actual, expected) {
  const accuracy = 2e-6 + 1e-9 * game.grandCoalition.standaloneCost().toNumber();
  const snapped = actual.map((amount, index) =>
    Math.abs(amount.toNumber() - Number(expected[index])) <= accuracy
      ? Number(expected[index])
      : amount.toNumber(),
  );
  expect(snapped).toEqual(Array.from(expected, Number));
}
