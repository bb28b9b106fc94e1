import { Decimal, pow10 } from "../../numbers/decimal.js";
import { withPlayers } from "../../situation/situation.js";
import type { Coalition } from "../coalition.js";
import { Game } from "../game.js";
import { searchOf } from "./search/searchOf.js";
import { Shortlist } from "./search/shortlist.js";

export interface Stability {
  inCore: boolean;
  /** The sum of the amounts, less the cost to be split. */
  budgetGap: Decimal;
  /** What the blocking coalition pays above its own cost; without one, the most that any does, or 0. */
  overcharge: Decimal;
  /** The most overcharged coalition, or if that is excused, one that is not. Null if there is none. */
  blockingMembers: number[] | null;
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
export async function checkSplit(
  coalition: Coalition,
  amounts: readonly Decimal[],
  { tolerance = Decimal.ZERO, allowances = amounts.map(() => Decimal.ZERO) }: Leeway = {},
): Promise<Stability> {
  const subgame = new Game(withPlayers(coalition.situation, coalition.members));
  const total = (values: readonly Decimal[], players: number[]): Decimal =>
    Decimal.sum(players.map((player) => values[player]));
  const overchargeOf = (players: number[]): Decimal =>
    total(amounts, players).minus(subgame.coalition(players).cost());
  const blocks = (players: number[]): boolean =>
    overchargeOf(players).compare(tolerance.plus(total(allowances, players))) > 0;

  let group = await mostOvercharged(subgame, amounts);
  const mayHideAnother =
    !blocks(group) &&
    allowances.some(
      (allowance) => allowance.units > 0n && overchargeOf(group).compare(allowance) > 0,
    );
  if (mayHideAnother) {
    const other = await mostOvercharged(
      subgame,
      amounts.map((amount, player) => amount.minus(allowances[player])),
    );
    if (blocks(other)) group = other;
  }

  const budgetGap = Decimal.sum(amounts).minus(subgame.grandCoalition.cost());
  const isBlocked = blocks(group);
  return {
    inCore: !isBlocked && budgetGap.abs().compare(tolerance) <= 0,
    budgetGap,
    overcharge: overchargeOf(group),
    blockingMembers: isBlocked ? group.map((index) => coalition.members[index]) : null,
  };
}

/** The players who together pay most above their own cost; none if no coalition pays above it. */
async function mostOvercharged(game: Game, amounts: readonly Decimal[]): Promise<number[]> {
  const owenAmounts = game.owenPoint.amounts();
  const surcharges = amounts.map((amount, player) => amount.minus(owenAmounts[player]));
  // The Owen point is in the core, so nobody is overcharged unless somebody pays more than there.
  if (surcharges.every((surcharge) => surcharge.units <= 0n)) return [];

  const places = Math.max(...surcharges.map((surcharge) => surcharge.places));
  const numerators = surcharges.map((surcharge) => surcharge.unitsAt(places));
  const shortlist = new Shortlist(
    { numerators, denominator: pow10(places - owenAmounts[0].places) },
    0n,
    1,
  );
  (await searchOf(game, "one"))(shortlist);
  return game.grandCoalition.members.filter(
    (player) => shortlist.coalitions.at(0)?.isMember[player],
  );
}
