import { expect } from "vitest";
import { coreRanges } from "../../src/game/core/coreRanges.js";
import { allocate } from "../../src/game/rules/rules.js";
import * as reference from "./exactReference.js";
import { expectAddsUp, stabilityOf } from "./helpers.js";

const { exactly, Fraction, membersOf, total } = reference;

const allowanceOf = (costs, player, amount) =>
  2e-6 + 1e-12 * Math.max(Math.abs(amount.toMoney()), Number(costs[1 << player]) / 1e12);

/** Each amount is within its own player's allowance of the exact one. */
export function expectWithinAllowances(what, costs, amounts, expected) {
  const misses = amounts.flatMap((amount, player) => {
    const error = Math.abs(exactly(amount).minus(expected[player]).toMoney());
    return error <= allowanceOf(costs, player, expected[player])
      ? []
      : `${what} of player ${player} is ${amount}, off by ${error}`;
  });
  expect(misses).toEqual([]);
}

/** A stable split is never called unstable, and an overcharge beyond its members' allowances never passes. */
export async function expectRightVerdict(costs, allocation, expected) {
  const given = allocation.amounts().map(exactly);
  const overcharges = (amounts) =>
    costs.map((cost, mask) => total(membersOf(mask, amounts)).minus(new Fraction(cost)));
  const allowances = expected.map((amount, player) => allowanceOf(costs, player, amount));
  const { inCore, overcharge, blockingMembers } = await stabilityOf(allocation);

  if (overcharges(expected).every(({ top }) => top <= 0n)) expect(inCore).toBe(true);
  const isBlocked = overcharges(given).some(
    (excess, mask) =>
      excess.toMoney() >
      membersOf(mask, allowances).reduce((sum, part) => sum + part, 0) * 1.000001,
  );
  if (isBlocked) expect(inCore).toBe(false);
  if (inCore) return;
  const mask = blockingMembers.reduce((bits, player) => bits | (1 << player), 0);
  expect(exactly(overcharge)).toEqual(overcharges(given)[mask]);
}

/** Checks every rule that needs only the coalitions' costs, each one's verdict, and the core ranges. */
export async function expectAccurate(game, costs) {
  const rules = {
    PROPORTIONAL: reference.proportional,
    SHAPLEY: reference.shapley,
    NUCLEOLUS: reference.nucleolus,
    EQUAL_SAVING: reference.equalSaving,
  };
  for (const [rule, byDefinition] of Object.entries(rules)) {
    const [allocation, expected] = [await allocate(game, rule), byDefinition(costs)];
    expectWithinAllowances(rule, costs, allocation.amounts(), expected);
    expectAddsUp(allocation);
    await expectRightVerdict(costs, allocation, expected);
  }
  const [ranges, expected] = [await coreRanges(game), reference.coreRanges(costs)];
  for (const end of ["min", "max"]) {
    expectWithinAllowances(
      end,
      costs,
      ranges.map((range) => range[end]),
      expected.map((range) => range[end]),
    );
  }
}
