import { Decimal } from "../../numbers/decimal.js";
import type { Game } from "../game.js";
import { billOf } from "../money.js";
import { type Relaxation, SlackSearch } from "./search/slackSearch.js";

export interface Overcharged {
  readonly members: number[];
  readonly overcharge: Decimal;
}

/**
 * The coalition that pays most above its own cost; the empty one if none pays above it.
 * Doubles steer the search, but they close a branch only by more than their rounding could explain.
 * Closer calls, and every overcharge that is kept, are worked out exactly.
 */
export function findMostOvercharged(game: Game, amounts: readonly Decimal[]): Overcharged {
  const { members } = game.grandCoalition;
  const scale = 10 ** (game.situation.costPlaces + game.situation.demandPlaces);
  let worst: Overcharged = { members: [], overcharge: Decimal.ZERO };
  let leastSlack = 0;

  const owenAmounts = game.owenPoint.amounts();
  const exactSurcharges = amounts.map((amount, player) => amount.minus(owenAmounts[player]));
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
    members.forEach((player) => {
      if (branch.isOut[player]) return;
      const excess = amounts[player].minus(billOf(game.situation, player, prices));
      if (branch.isOpen(player) && excess.units <= 0n) return;
      candidate.push(player);
      paid = paid.plus(amounts[player]);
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

  new SlackSearch(game).run(surcharges, {
    cutoff: () => leastSlack + maxError,
    settles(relaxation) {
      const isClearlyOpen = !relaxation.isAttained && relaxation.bound < leastSlack - maxError;
      return !isClearlyOpen && settlesExactly(relaxation);
    },
  });
  return worst;
}
