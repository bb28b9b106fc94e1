import type { Game } from "../../game/game.js";
import { Decimal } from "../../numbers/decimal.js";

/** Starts the name of every sheet that an import skips. */
export const RESULT_SHEET_PREFIX = "Result - ";

export interface ResultSheet {
  readonly name: string;
  readonly title: string;
  readonly explanation: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly (string | Decimal)[])[];
  readonly totals?: readonly (string | Decimal)[];
}

const PERIODS_LISTED = 12;

export function resultSheets(game: Game): ResultSheet[] {
  return [shares(game), plan(game), essentialPlayers(game)];
}

function shares(game: Game): ResultSheet {
  const amounts = game.owenPoint
    .shares()
    .map((share) => [
      game.standaloneCost(share.player),
      share.amount,
      share.saving(),
      share.outlay(),
      share.transfer(),
    ]);
  return {
    name: `${RESULT_SHEET_PREFIX}shares`,
    title: "Shares and transfers at the Owen point",
    explanation:
      "Outlay is what a player spends on the plan. It pays a positive transfer, and receives a negative one.",
    header: ["Player", "Cost alone", "Share", "Saving", "Outlay", "Transfer"],
    rows: amounts.map((own, player) => [game.situation.players[player], ...own]),
    totals: ["Total", ...amounts[0].map((_, at) => Decimal.sum(amounts.map((own) => own[at])))],
  };
}

function plan(game: Game): ResultSheet {
  const { players, periods } = game.situation;
  const handled = (quantity: Decimal, player: number): (Decimal | string)[] => [
    quantity,
    quantity.units > 0n ? players[player] : "",
  ];
  return {
    name: `${RESULT_SHEET_PREFIX}plan`,
    title: "The cheapest plan for all players together",
    explanation: "Stock and backlog are what is carried into the next period.",
    header: [
      "Period",
      "Demand",
      "Unit price",
      "Made in",
      "Production",
      "Made by",
      "Stock",
      "Held by",
      "Backlog",
      "Owed by",
    ],
    rows: game.grandCoalition
      .plan()
      .map((step) => [
        periods[step.period],
        step.demand,
        step.unitPrice,
        periods[step.producedIn],
        ...handled(step.production, step.producer),
        ...handled(step.inventory, step.holder),
        ...handled(step.backlog, step.backlogger),
      ]),
  };
}

function essentialPlayers(game: Game): ResultSheet {
  const { players, periods } = game.situation;
  const rows = [...game.essentialPlayers().values()].map((essential) => {
    const listed = essential.periods.slice(0, PERIODS_LISTED).map((period) => periods[period]);
    const more = essential.periods.length - listed.length;
    return [
      players[essential.player],
      essential.savingsForOthers(),
      game.marginalCost(essential.player),
      listed.join(", ") + (more > 0 ? ` and ${more} more` : ""),
    ];
  });
  return {
    name: `${RESULT_SHEET_PREFIX}essential players`,
    title: "Essential players",
    explanation:
      rows.length > 0
        ? "Without one of these, the others would pay more."
        : "There are none, so the Owen point is the only stable split.",
    header: ["Player", "Savings for others", "Marginal cost", "Essential in"],
    rows,
  };
}
