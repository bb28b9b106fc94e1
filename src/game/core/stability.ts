import { Decimal, pow10 } from "../../numbers/decimal.js";
import { withPlayers } from "../../situation/situation.js";
import type { Coalition } from "../coalition.js";
import { Game } from "../game.js";
import { searchOf } from "./search/searchOf.js";
import { Shortlist } from "./search/shortlist.js";

export interface Verdict {
  inCore: boolean;
  /** The sum of the amounts, less the cost to be split. */
  budgetGap: Decimal;
  /** The coalition that is overcharged most beyond what it is excused. Null if there is none. */
  blockingMembers: number[] | null;
  /** What that coalition pays above its own cost; 0 if there is none. */
  overcharge: Decimal;
}

/** What a split may be excused. */
export interface Leeway {
  /** The same for the budget gap and for any coalition. */
  readonly tolerance?: Decimal;
  /** In member order. A coalition is excused its own members' allowances, and nobody else's. */
  readonly allowances?: readonly Decimal[];
}

/**
 * Whether a split of a coalition's cost covers that cost and leaves no group of its members better
 * off alone. `amounts` are in member order. The verdict and its figures are exact.
 */
export async function verdictOn(
  coalition: Coalition,
  amounts: readonly Decimal[],
  { tolerance = Decimal.ZERO, allowances }: Leeway = {},
): Promise<Verdict> {
  const subgame = new Game(withPlayers(coalition.situation, coalition.members));
  const excused = amounts.map((amount, index) => amount.minus(allowances?.[index] ?? Decimal.ZERO));
  const group = await mostOvercharged(subgame, excused, tolerance);
  const budgetGap = Decimal.sum(amounts).minus(subgame.grandCoalition.cost());
  return {
    inCore: group.length === 0 && budgetGap.abs().compare(tolerance) <= 0,
    budgetGap,
    blockingMembers: group.length > 0 ? group.map((index) => coalition.members[index]) : null,
    overcharge: Decimal.sum(group.map((index) => amounts[index])).minus(
      subgame.coalition(group).cost(),
    ),
  };
}

/** Like `verdictOn`, but where no coalition blocks, a second search finds the largest overcharge that was let pass. */
export async function checkSplit(
  coalition: Coalition,
  amounts: readonly Decimal[],
  leeway: Leeway = {},
): Promise<Verdict> {
  const verdict = await verdictOn(coalition, amounts, leeway);
  if (verdict.blockingMembers || !(leeway.tolerance ?? leeway.allowances)) return verdict;
  return { ...verdict, overcharge: (await verdictOn(coalition, amounts)).overcharge };
}

/** The players who together pay most above their own cost; none unless that is more than `tolerance`. */
async function mostOvercharged(
  game: Game,
  amounts: readonly Decimal[],
  tolerance: Decimal,
): Promise<number[]> {
  const owenAmounts = game.owenPoint.amounts();
  const surcharges = amounts.map((amount, player) => amount.minus(owenAmounts[player]));
  // The Owen point is in the core, so a coalition is overcharged by at most what its members pay above that.
  if (Decimal.sum(surcharges.filter(({ units }) => units > 0n)).compare(tolerance) <= 0) return [];

  const places = Math.max(tolerance.places, ...surcharges.map((surcharge) => surcharge.places));
  const numerators = surcharges.map((surcharge) => surcharge.unitsAt(places));
  const denominator = pow10(places - owenAmounts[0].places);
  const shortlist = new Shortlist({ numerators, denominator }, -tolerance.unitsAt(places), 1);
  (await searchOf(game, "one"))(shortlist);
  return game.grandCoalition.members.filter(
    (player) => shortlist.coalitions.at(0)?.isMember[player],
  );
}
