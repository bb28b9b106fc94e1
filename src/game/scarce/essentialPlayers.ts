import { Decimal } from "../../numbers/decimal.js";
import type { Coalition } from "../coalition.js";
import type { EssentialPlayer } from "../essentialPlayer.js";
import { moneyOf } from "../money.js";
import type { OnProgress } from "../progress.js";
import { amountAt } from "./credit.js";
import { flowOf } from "./flow.js";

/** An essential player as plain data, to cross between threads and be stored. */
export type EssentialFacts = {
  player: number;
  periods: number[];
  priceRises: number[];
  savingsForOthers: string;
};

/** The players whose marginal cost is below their Owen amount. It takes one flow for each player. */
export function findScarceEssentials(
  everyone: Coalition,
  onProgress?: OnProgress,
): EssentialFacts[] {
  const { situation, members } = everyone;
  const flow = flowOf(situation, members);
  const jointPrices = everyone.scaledPrices();
  return everyone.owenAmounts().flatMap((amount, player) => {
    onProgress?.(player / members.length);
    const { cost, prices } = flow.solve(
      Uint8Array.from(members, (other) => Number(other !== player)),
    );
    const savings = moneyOf(situation, cost).minus(everyone.cost().minus(amount));
    if (savings.units === 0n) return [];
    const periods = [...prices.keys()].filter((t) => prices[t] !== jointPrices[t]);
    return {
      player,
      periods,
      priceRises: periods.map((t) => prices[t] - jointPrices[t]),
      savingsForOthers: String(savings),
    };
  });
}

export function scarceEssentialPlayer(everyone: Coalition, facts: EssentialFacts): EssentialPlayer {
  const { situation, members } = everyone;
  const { player, periods, priceRises } = facts;
  const savings = Decimal.from(facts.savingsForOthers).unitsAt(everyone.cost().places);
  return {
    ...facts,
    savingsForOthers: () => moneyOf(situation, savings),
    beneficiaries() {
      const prices = everyone.scaledPrices().slice();
      periods.forEach((t, index) => (prices[t] += priceRises[index]));
      return members.filter(
        (other) =>
          other !== player &&
          amountAt(situation, other, prices) > everyone.owenAmounts()[other].units,
      );
    },
  };
}
