import { type Decimal, pow10 } from "../../numbers/decimal.js";
import { dot, integers } from "../../numbers/exactSums.js";
import { type Fractions, gcd, sumOf } from "../../numbers/fractions.js";
import { scaledRow } from "../../situation/situation.js";
import type { Game } from "../game.js";

/**
 * In each period, everyone else pays each essential player `rate` times what it saves them, divided
 * by the number of players who are essential then. Per period this is an average of core
 * allocations, so with the Owen point it makes a stable split. O(nT).
 */
export function royaltySurcharges(game: Game, rate: Decimal): Fractions {
  const essentialPlayers = [...game.essentialPlayers().values()];
  const counts = Array<bigint>(game.periodCount).fill(0n);
  for (const { periods } of essentialPlayers) for (const t of periods) counts[t]++;
  const commonCount = [...new Set(counts)].reduce(
    (common, count) => (count > 0n ? (common * count) / gcd([common, count]) : common),
    1n,
  );

  // Everyone pays every fee, and an essential player receives its own on all the demand, its own too.
  const fees = counts.map(() => 0n);
  const received = new Map<number, bigint>();
  const pooledDemand = game.grandCoalition.pooledDemand();
  for (const { player, periods, priceRises } of essentialPlayers) {
    const ownFees = periods.map(
      (t, index) => (BigInt(priceRises[index]) * commonCount) / counts[t],
    );
    periods.forEach((t, index) => (fees[t] += ownFees[index]));
    received.set(
      player,
      sumOf(periods.map((t, index) => ownFees[index] * BigInt(pooledDemand[t]))),
    );
  }

  const feesPerUnit = integers(fees);
  const numerators = game.grandCoalition.members.map((player) => {
    const paid = dot(scaledRow(game.situation, "demand", player), feesPerUnit);
    return rate.units * (paid - (received.get(player) ?? 0n));
  });
  return { numerators, denominator: commonCount * pow10(rate.places) };
}
