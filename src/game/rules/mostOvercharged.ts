import type { Coalition } from "../coalition.js";
import { Decimal } from "../numbers/decimal.js";
import { type Relaxation, SlackSearch } from "./search/slackSearch.js";

export interface Overcharged {
  readonly members: number[];
  readonly overcharge: Decimal;
}

/**
 * The part of a coalition that pays most above its own cost; the empty one if none pays above it.
 * Doubles steer the search, but they close a branch only by more than their rounding could explain.
 * Closer calls, and every overcharge that is kept, are worked out exactly.
 */
export function findMostOvercharged(
  coalition: Coalition,
  amounts: readonly Decimal[],
): Overcharged {
  const { game, members } = coalition;
  const scale = 10 ** (game.situation.costPlaces + game.situation.demandPlaces);
  let worst: Overcharged = { members: [], overcharge: Decimal.ZERO };
  let leastSlack = 0;

  const owenAmounts = coalition.pmasEntry.amounts();
  const exactSurcharges = amounts.map((amount, member) => amount.minus(owenAmounts[member]));
  // The Owen point is in the core, so nobody is overcharged unless somebody pays more than there.
  if (exactSurcharges.every((surcharge) => surcharge.units <= 0n)) return worst;
  const surcharges = Float64Array.from(exactSurcharges, (exact) => exact.toNumber() * scale);

  // A bound is sums of n or T terms, nested a few deep. Near the cutoff, the sizes of its terms add
  // up to a few times the surcharges' at most.
  const totalSize = surcharges.reduce((sum, surcharge) => sum + Math.abs(surcharge), 0);
  const maxError = 32 * Number.EPSILON * (members.length + game.periodCount) * totalSize;

  function settlesExactly({ branch, prices }: Relaxation): boolean {
    const candidate: number[] = [];
    let paid = Decimal.ZERO;
    let ceiling = Decimal.ZERO;
    members.forEach((player, member) => {
      if (branch.isOut[member]) return;
      const excess = amounts[member].minus(game.bill(player, prices));
      if (branch.isOpen(member) && excess.units <= 0n) return;
      candidate.push(player);
      paid = paid.plus(amounts[member]);
      ceiling = ceiling.plus(excess);
    });
    if (ceiling.compare(worst.overcharge) <= 0) return true;

    const overcharge = paid.minus(game.coalition(candidate).cost());
    if (overcharge.compare(worst.overcharge) > 0) {
      worst = { members: candidate, overcharge };
      leastSlack = -overcharge.toNumber() * scale;
    }
    return overcharge.compare(ceiling) === 0;
  }

  new SlackSearch(coalition).run(surcharges, {
    cutoff: () => leastSlack + maxError,
    settles(relaxation) {
      const isClearlyOpen = !relaxation.isAttained && relaxation.bound < leastSlack - maxError;
      return !isClearlyOpen && settlesExactly(relaxation);
    },
  });
  return worst;
}
