import { Decimal, floorDivide, pow10 } from "./decimal.js";

/**
 * Rounds amounts to `places` so that they add up to their own total, rounded half to even.
 * All are rounded down; the units left over go to the largest remainders, the earlier on a tie.
 */
export function roundToTotal(amounts: readonly Decimal[], places: number): Decimal[] {
  const total = Decimal.sum(amounts);
  if (places >= total.places) return [...amounts];

  const divisor = pow10(total.places - places);
  const exact = amounts.map((amount) => amount.unitsAt(total.places));
  const rounded = exact.map((units) => floorDivide(units, divisor));
  const remainders = exact.map((units, index) => units - rounded[index] * divisor);
  const leftOver = rounded.reduce((rest, units) => rest - units, total.round(places).units);

  const byRemainder = [...amounts.keys()].sort((a, b) => Number(remainders[b] - remainders[a]));
  for (const index of byRemainder.slice(0, Number(leftOver))) rounded[index]++;
  return rounded.map((units) => new Decimal(units, places));
}
