import { Decimal, floorDivide, pow10 } from "./decimal.js";
import { type Fractions, sumOf } from "./fractions.js";

/** Rounds amounts to `places` so that they add up to their own total, rounded half to even. */
export function roundToTotal(amounts: readonly Decimal[], places: number): Decimal[] {
  const total = Decimal.sum(amounts);
  if (places >= total.places) return [...amounts];
  const numerators = amounts.map((amount) => amount.unitsAt(total.places));
  return apportion({ numerators, denominator: pow10(total.places) }, total.round(places), places);
}

/**
 * Rounds fractions to `places` so that they add up to `total`, which their sum must round to.
 * All are rounded down; the units left over go to the largest remainders, the earlier on a tie.
 */
export function apportion(
  { numerators, denominator }: Fractions,
  total: Decimal,
  places: number,
): Decimal[] {
  const exact = numerators.map((numerator) => numerator * pow10(places));
  const rounded = exact.map((units) => floorDivide(units, denominator));
  const remainders = exact.map((units, index) => units - rounded[index] * denominator);
  const leftOver = total.round(places).unitsAt(places) - sumOf(rounded);
  const byRemainder = [...exact.keys()].sort((a, b) => Number(remainders[b] - remainders[a]));
  for (const index of byRemainder.slice(0, Number(leftOver))) rounded[index]++;
  return rounded.map((units) => new Decimal(units, places));
}
