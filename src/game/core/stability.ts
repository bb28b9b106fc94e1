import { Decimal } from "../../numbers/decimal.js";
import { withPlayers } from "../../situation/situation.js";
import type { Allocation } from "../allocation.js";
import type { Coalition } from "../coalition.js";
import { Game } from "../game.js";
import { findMostOvercharged } from "./mostOvercharged.js";

export interface Stability {
  inCore: boolean;
  /** The sum of the amounts, less the cost to be split. */
  budgetGap: Decimal;
  /** The most that any coalition pays above its own cost; 0 if none does. */
  overcharge: Decimal;
  /** The players of a coalition with that overcharge; null unless it is beyond the tolerance. */
  blockingMembers: number[] | null;
}

const RELATIVE_ACCURACY = Decimal.from("1e-9");
const ROUNDING_PER_MEMBER = Decimal.from("1e-6");

/**
 * Whether a split of a coalition's cost covers that cost and leaves no group of its members better
 * off alone. `amounts` are in member order. The verdict and its figures are exact.
 */
export function checkSplit(
  coalition: Coalition,
  amounts: readonly Decimal[],
  tolerance: Decimal,
): Stability {
  const budgetGap = Decimal.sum(amounts).minus(coalition.cost());
  const subgame = new Game(withPlayers(coalition.situation, coalition.members));
  const { members, overcharge } = findMostOvercharged(subgame, amounts);
  const isBlocked = overcharge.compare(tolerance) > 0;
  return {
    inCore: !isBlocked && budgetGap.abs().compare(tolerance) <= 0,
    budgetGap,
    overcharge,
    blockingMembers: isBlocked ? members.map((index) => coalition.members[index]) : null,
  };
}

/** The overcharge that an allocation's own rounding could account for. */
export function toleranceOf({ accuracy, coalition }: Allocation): Decimal {
  if (!accuracy.approximate) return Decimal.ZERO;
  const rounding = ROUNDING_PER_MEMBER.times(Decimal.from(coalition.members.length));
  return RELATIVE_ACCURACY.times(coalition.standaloneCost()).plus(rounding);
}
