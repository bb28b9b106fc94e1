// How results that need division or an LP are rounded. See docs/rules.md#accuracy.

import { Decimal, floorDivide, pow10 } from "../numbers/decimal.js";
import { type Fractions, sumOf } from "../numbers/fractions.js";
import { apportion } from "../numbers/roundToTotal.js";
import { Allocation } from "./allocation.js";
import type { Game } from "./game.js";
import { moneyOf } from "./money.js";

const MIN_PLACES = 6;
/** Doubles and lone fractions are read to this many places of a scaled unit, before they are rounded. */
const GUARD_PLACES = 18;

const ROUNDING_ALLOWANCE = Decimal.from("2e-6");
const RELATIVE_ALLOWANCE = Decimal.from("1e-12");

/** Six places, or the total's own if it has more. */
export function reportedPlaces(game: Game): number {
  const total = game.grandCoalition.cost();
  let places = MIN_PLACES;
  while (total.round(places).compare(total) !== 0) places++;
  return places;
}

/** Rounds exact amounts by largest remainder. They are in the units of `cost().units`, and add up to that. */
export function roundedAllocation(
  game: Game,
  exact: Fractions,
  standardErrors?: readonly Decimal[],
): Allocation {
  const amounts = roundAmounts(game, exact);
  return new Allocation(game.grandCoalition, () => amounts, {
    allowances: () => amounts.map(() => ROUNDING_ALLOWANCE),
    standardErrors,
  });
}

/** The Owen point, plus what each player pays above it. Both are in scaled money. */
export function withSurcharges(game: Game, { numerators, denominator }: Fractions): Fractions {
  const owenAmounts = game.owenPoint.amounts();
  return {
    numerators: numerators.map((part, player) => owenAmounts[player].units * denominator + part),
    denominator,
  };
}

/** Rounds surcharges that are doubles. What they miss of 0 is spread in proportion to the allowances. */
export function approximateAllocation(
  game: Game,
  surcharges: Float64Array,
  standardErrors?: readonly Decimal[],
): Allocation {
  const parts = Array.from(surcharges, (part) =>
    Decimal.from(part).round(GUARD_PLACES).unitsAt(GUARD_PLACES),
  );
  const weights = allowancesOf(game, approximateAmounts(game, surcharges)).map((allowance) =>
    allowance.round(GUARD_PLACES).unitsAt(GUARD_PLACES),
  );
  const [residual, totalWeight] = [parts, weights].map(sumOf);
  const amounts = roundAmounts(
    game,
    withSurcharges(game, {
      numerators: parts.map((part, player) => part * totalWeight - residual * weights[player]),
      denominator: totalWeight * pow10(GUARD_PLACES),
    }),
  );
  return new Allocation(game.grandCoalition, () => amounts, {
    allowances: () => allowancesOf(game, amounts),
    standardErrors,
  });
}

/** How far each of these amounts may be from the true one: a player's own size counts, and no other's. */
export function allowancesOf(game: Game, amounts: readonly Decimal[]): Decimal[] {
  return amounts.map((amount, player) => {
    const alone = game.standaloneCost(player);
    const size = amount.abs().compare(alone) > 0 ? amount.abs() : alone;
    return ROUNDING_ALLOWANCE.plus(RELATIVE_ALLOWANCE.times(size));
  });
}

export function approximateAmounts(game: Game, surcharges: Float64Array): Decimal[] {
  return game.owenPoint
    .amounts()
    .map((amount, player) => amount.plus(approximateMoney(game, surcharges[player])));
}

/** The amount of money that a floating-point sum of scaled prices times scaled demands stands for. */
export function approximateMoney(game: Game, units: number): Decimal {
  return Decimal.from(units).times(moneyOf(game.situation, 1n));
}

/** One player's Owen amount plus its surcharge, cut far below any place that is reported. */
export function surchargedAmount(
  game: Game,
  { numerators, denominator }: Fractions,
  player: number,
): Decimal {
  const { units, places } = game.owenPoint.amounts()[player];
  const surcharge = floorDivide(numerators[player] * pow10(GUARD_PLACES), denominator);
  return new Decimal(units * pow10(GUARD_PLACES) + surcharge, places + GUARD_PLACES);
}

function roundAmounts(game: Game, { numerators, denominator }: Fractions): Decimal[] {
  const total = game.grandCoalition.cost();
  if (sumOf(numerators) !== total.units * denominator) {
    throw new Error("A rule's amounts must add up to the joint cost.");
  }
  return apportion(
    { numerators, denominator: denominator * pow10(total.places) },
    total,
    reportedPlaces(game),
  );
}
