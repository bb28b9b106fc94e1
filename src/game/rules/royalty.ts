import { Problems } from "../../errors/problems.js";
import { Decimal } from "../../numbers/decimal.js";
import { readDecimal } from "../../numbers/readDecimal.js";
import { scaledRow } from "../../situation/situation.js";
import type { Allocation } from "../allocation.js";
import { approximateAllocation, withSurcharges } from "../approximateAllocation.js";
import type { Game } from "../game.js";

export const DEFAULT_ROYALTY_RATE: Decimal = Decimal.from("0.5");

/**
 * The Owen point with fees. In each period, everyone else pays each essential player `rate` times
 * what it saves them, divided by the number of players who are essential then. Per period this is an
 * average of core allocations, so it is in the core. O(nT).
 */
export function royaltyAllocation(game: Game, rate: Decimal): Allocation {
  const essentialPlayers = game.essentialPlayers();
  const essentialCounts = new Float64Array(game.periodCount);
  const totalRises = new Float64Array(game.periodCount);
  for (const { periods, priceRises } of essentialPlayers.values()) {
    periods.forEach((t, index) => {
      essentialCounts[t]++;
      totalRises[t] += priceRises[index];
    });
  }
  const rates = essentialCounts.map((count) => (count > 0 ? rate.toNumber() / count : 0));
  const pooledDemand = game.grandCoalition.pooledDemand();

  const surcharges = Float64Array.from(game.grandCoalition.members, (player) => {
    const demand = scaledRow(game.situation, "demand", player);
    const othersRises = totalRises.slice();
    const essential = essentialPlayers.get(player);
    let received = 0;
    essential?.periods.forEach((t, index) => {
      const rise = essential.priceRises[index];
      othersRises[t] -= rise;
      received += rates[t] * rise * Number(BigInt(pooledDemand[t]) - BigInt(demand[t]));
    });
    const paid = demand.reduce((sum, units, t) => sum + rates[t] * othersRises[t] * units, 0);
    return paid - received;
  });
  return approximateAllocation(game, withSurcharges(game, surcharges));
}

export function readRoyaltyRate(raw: string | number): Decimal {
  const rule = { what: "The royalty rate", min: "0", max: "1", places: 12 };
  return Problems.check((problems) => readDecimal(raw, rule, ["royaltyRate"], problems));
}
