import { Decimal } from "../numbers/decimal.js";
import { dot } from "../numbers/exactSums.js";
import { scaledRow, type Situation } from "../situation/situation.js";

/** The amount that a sum of scaled prices times scaled quantities stands for. */
export function moneyOf(situation: Situation, units: bigint): Decimal {
  return new Decimal(units, situation.costPlaces + situation.demandPlaces);
}

/** What a player's demand costs at these scaled prices. */
export function billOf(situation: Situation, player: number, prices: Float64Array): Decimal {
  return moneyOf(situation, dot(prices, scaledRow(situation, "demand", player)));
}
