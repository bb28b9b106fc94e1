import type { Game } from "../game/game.js";
import { ACTIVITIES } from "../game/offers.js";
import type { Decimal } from "../numbers/decimal.js";
import { table } from "./output.js";

/** Who does what in each period of the joint plan, for people. */
export function planReport(game: Game): string {
  const { players, periods } = game.situation;
  const rows = game.grandCoalition.plan().flatMap((step) => {
    const heading = [
      periods[step.period],
      `needs ${grouped(step.demand)} at ${grouped(step.unitPrice)}`,
      "",
      "",
      "",
      "",
      "",
    ];
    const activities = step
      .activities()
      .map(({ player, kind, quantity, capacity, unitCost, unitCredit }) => [
        "",
        players[player],
        ACTIVITIES[kind].verb,
        grouped(quantity),
        capacity ? grouped(capacity) : "no limit",
        grouped(unitCost),
        unitCredit.units > 0n ? grouped(unitCredit) : "",
      ]);
    return [heading, ...activities];
  });
  return `\n${table([["Period", "Plan", "", "Units", "Capacity", "Unit cost", "Unit credit"], ...rows], 3)}`;
}

/** The same, for programs. */
export function planData(game: Game): object[] {
  const { players, periods } = game.situation;
  return game.grandCoalition.plan().map((step) => ({
    period: periods[step.period],
    demand: step.demand,
    unitPrice: step.unitPrice,
    activities: step
      .activities()
      .map((activity) => ({ ...activity, player: players[activity.player] })),
  }));
}

// Given text, Intl formats a decimal exactly.
const FORMAT = new Intl.NumberFormat("en-US", { maximumFractionDigits: 6 });
const grouped = (value: Decimal): string => FORMAT.format(value.toString() as `${number}`);
