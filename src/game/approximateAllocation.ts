import { Decimal } from "../numbers/decimal.js";
import { roundToTotal } from "../numbers/roundToTotal.js";
import { Allocation } from "./allocation.js";
import type { Game } from "./game.js";
import { moneyOf } from "./money.js";

const MIN_PLACES = 6;

// Enough that truncating every player's part of the residual cannot change the rounded total.
const GUARD_PLACES = 6;

/** Six places, or the total's own if it has more. */
export function reportedPlaces(game: Game): number {
  const total = game.grandCoalition.cost();
  let places = MIN_PLACES;
  while (total.round(places).compare(total) !== 0) places++;
  return places;
}

/** The amount of money that a floating-point sum of scaled prices times scaled demands stands for. */
export function approximateMoney(game: Game, units: number): Decimal {
  return Decimal.from(units).times(moneyOf(game.situation, 1n));
}

/**
 * The rules compute surcharges: what each player pays above its Owen amount, in scaled money. These
 * are small beside the amounts, so doubles hold them far more precisely.
 */
export function withSurcharges(game: Game, surcharges: Float64Array): Decimal[] {
  return game.owenPoint
    .amounts()
    .map((amount, player) => amount.plus(approximateMoney(game, surcharges[player])));
}

/**
 * Makes amounts add up to the game's cost exactly: what they miss is spread in proportion to their
 * size, and then they are rounded by largest remainder.
 */
export function approximateAllocation(
  game: Game,
  amounts: readonly Decimal[],
  standardErrors?: readonly Decimal[],
): Allocation {
  const places = reportedPlaces(game);
  const working = places + GUARD_PLACES;
  const unitsOf = (amount: Decimal): bigint => amount.round(working).unitsAt(working);

  const sizes = amounts.map((amount) => unitsOf(amount.abs()));
  const totalSize = sizes.reduce((sum, size) => sum + size) || 1n;
  const residual = amounts.reduce(
    (rest, amount) => rest - unitsOf(amount),
    unitsOf(game.grandCoalition.cost()),
  );
  const balanced = amounts.map(
    (amount, player) =>
      new Decimal(unitsOf(amount) + (residual * sizes[player]) / totalSize, working),
  );
  const rounded = roundToTotal(balanced, places);
  return new Allocation(game.grandCoalition, () => rounded, { approximate: true, standardErrors });
}
