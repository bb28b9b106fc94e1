import type { Problems } from "../errors/problems.js";
import { quote } from "../errors/wording.js";
import { Decimal } from "../numbers/decimal.js";
import { REQUIRED_SERIES, type Series, seriesIn } from "./series.js";
import { scaledAt, scaledRow, type Situation } from "./situation.js";

// A price, and the sum or difference of two, must be exact in a double.
const MAX_SCALED_PRICE = 2 ** 52;

/** Reports what capacities can make impossible: a player that cannot do alone, or a price that has too many digits. */
export function checkCapacities(situation: Situation, problems: Problems): void {
  if (seriesIn(situation).length === REQUIRED_SERIES.length) return;
  situation.players.forEach((_, player) => checkAlone(situation, player, problems));
  if (priceCeiling(situation) < MAX_SCALED_PRICE) return;
  problems.invalid(
    "With capacities, a unit may be stored or owed through all the periods, and these costs would then add up to more than " +
      "15 digits. Use a larger unit of money, or a capacity of 0 in place of a huge cost.",
    ["players"],
  );
}

/** Its standalone cost is a player's fallback, so it must have one. Then every coalition has a plan too. */
function checkAlone(situation: Situation, player: number, problems: Problems): void {
  const [demand, capacity, purchaseCost, receipts, storage, backlog] = (
    [
      "demand",
      "productionCapacity",
      "purchaseCost",
      "receipts",
      "storageCapacity",
      "backlogCapacity",
    ] as const
  ).map((series) => scaledRow(situation, series, player));
  const isUnlimited = (t: number): boolean =>
    capacity[t] === Infinity || purchaseCost[t] < Infinity;
  if (demand.every((_, t) => isUnlimited(t))) return;

  const enough = demand.reduce((sum, units) => sum + BigInt(units), 0n);
  let mostStock = 0n;
  for (let t = 0; t < demand.length; t++) {
    mostStock += (isUnlimited(t) ? enough : BigInt(capacity[t] + receipts[t])) - BigInt(demand[t]);
    if (mostStock > storage[t]) mostStock = BigInt(storage[t]);
    const mayOwe = t < demand.length - 1 ? backlog[t] : 0;
    if (-mostStock <= mayOwe) continue;

    const shortfall = new Decimal(-mostStock - BigInt(mayOwe), situation.demandPlaces);
    problems.invalid(
      `${quote(situation.players[player])} cannot meet its own demand alone: by period ${quote(situation.periods[t])} it is ` +
        `${shortfall.toString()} short. Give it a purchase cost (what a supplier or a lost sale would cost), or more capacity or stock.`,
      ["players", player, "demand", t],
    );
    return;
  }
}

/** No unit price of any coalition is above the dearest supply, carried at the dearest cost through every period. */
function priceCeiling(situation: Situation): number {
  const dearest = (cost: Series, t: number): number =>
    situation.players.reduce((most, _, player) => {
      const offer = scaledAt(situation, cost, player, t);
      return offer > most && offer < Infinity ? offer : most;
    }, 0);
  let supply = 0;
  let carrying = 0;
  situation.periods.forEach((_, t) => {
    supply = Math.max(supply, dearest("productionCost", t), dearest("purchaseCost", t));
    if (t > 0) carrying += Math.max(dearest("holdingCost", t - 1), dearest("backlogCost", t - 1));
  });
  return supply + carrying;
}
