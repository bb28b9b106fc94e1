/** Adds to each player's total what it pays more in the periods where `to` is above `from`. */
export function addPriceRises(
  totals: Float64Array,
  demandByPeriod: readonly Float64Array[],
  from: Float64Array,
  to: Float64Array,
): void {
  for (let t = 0; t < from.length; t++) {
    const rise = to[t] - from[t];
    if (rise <= 0) continue;
    const demand = demandByPeriod[t];
    for (let player = 0; player < totals.length; player++) totals[player] += rise * demand[player];
  }
}
