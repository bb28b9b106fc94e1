import type { Game } from "../../game/game.js";
import { ACTIVITIES } from "../../game/offers.js";
import { type Figure, type Statement, statementOf } from "../../game/statement.js";
import { Decimal } from "../../numbers/decimal.js";
import { REQUIRED_SERIES, seriesIn } from "../../situation/series.js";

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

/** The split that a workbook shows, in place of the Owen point. */
export interface ShownSplit {
  readonly statement: Statement;
  /** Completes "Shares and transfers". */
  readonly caption: string;
  readonly notes: readonly string[];
  /** An agreement's workbook has only what was frozen, and nothing that is computed anew. */
  readonly isAgreed: boolean;
}

const PERIODS_LISTED = 12;
const MAX_ACTIVITIES = 100_000;
/** With scarcity, finding the essential players takes about a second for each million of players x players x periods. */
const MAX_ESSENTIAL_WORK = 20_000_000;

export function resultSheets(game: Game, chosen?: ShownSplit): ResultSheet[] {
  const split = chosen ?? {
    statement: statementOf(game.owenPoint),
    caption: "at the Owen point",
    notes: [],
    isAgreed: false,
  };
  const bills = [shares(split), ...(chosen || game.hasScarcity ? [statement(split)] : [])];
  if (split.isAgreed) return [...bills, prices(split)];
  const hasOptionalSeries = seriesIn(game.situation).length > REQUIRED_SERIES.length;
  return [
    ...bills,
    ...(hasOptionalSeries ? [flows(game), activities(game)] : [plan(game)]),
    essentialPlayers(game),
  ];
}

function shares({ statement, caption, notes }: ShownSplit): ResultSheet {
  return {
    name: `${RESULT_SHEET_PREFIX}shares`,
    title: `Shares and transfers ${caption}`,
    explanation: [
      ...notes,
      "Outlay is what a player spends on the plan. It pays a positive transfer, and receives a negative one.",
    ].join(" "),
    ...figureTable(statement, {
      standaloneCost: "Cost alone",
      amount: "Share",
      saving: "Saving",
      outlay: "Outlay",
      transfer: "Transfer",
    }),
  };
}

function statement(split: ShownSplit): ResultSheet {
  return {
    name: `${RESULT_SHEET_PREFIX}statement`,
    title: "How each share comes about",
    explanation:
      "A share is demand at the unit prices, less the credit for scarce capacity and stock, plus the rule's adjustment and rounding.",
    ...figureTable(split.statement, {
      demandCost: "Demand at unit prices",
      capacityCredit: "Credit",
      adjustment: "Adjustment",
      rounding: "Rounding",
      amount: "Share",
    }),
  };
}

function figureTable(
  { lines }: Statement,
  headings: Partial<Record<Figure, string>>,
): Pick<ResultSheet, "header" | "rows" | "totals"> {
  const figures = Object.keys(headings) as Figure[];
  const amounts = lines.map((line) => figures.map((figure) => Decimal.from(line[figure])));
  return {
    header: ["Player", ...Object.values(headings)],
    rows: lines.map(({ player }, row) => [player, ...amounts[row]]),
    totals: ["Total", ...figures.map((_, at) => Decimal.sum(amounts.map((own) => own[at])))],
  };
}

function prices({ statement }: ShownSplit): ResultSheet {
  return {
    name: `${RESULT_SHEET_PREFIX}prices`,
    title: "Unit prices",
    explanation: "What one unit of demand costs in each period, at the Owen point.",
    header: ["Period", "Unit price"],
    rows: statement.prices.map(({ period, unitPrice }) => [period, Decimal.from(unitPrice)]),
  };
}

/** The plan where several players may share a job, so that no column can name one. */
function flows(game: Game): ResultSheet {
  return {
    name: `${RESULT_SHEET_PREFIX}plan`,
    title: "The cheapest plan for all players together",
    explanation:
      "Supply is all that is made, bought or received. Stock and backlog are what is carried into the next period.",
    header: ["Period", "Demand", "Unit price", "Supply", "Stock", "Backlog"],
    rows: game.grandCoalition
      .plan()
      .map((step) => [
        game.situation.periods[step.period],
        step.demand,
        step.unitPrice,
        step.production,
        step.inventory,
        step.backlog,
      ]),
  };
}

function activities(game: Game): ResultSheet {
  const { players, periods } = game.situation;
  const rows: (string | Decimal)[][] = [];
  let rest = "";
  for (const step of game.grandCoalition.plan()) {
    if (rows.length >= MAX_ACTIVITIES) {
      rest = ` The list is too long to go on from period ${periods[step.period]}; ask the API for the plan.`;
      break;
    }
    for (const { player, kind, quantity, capacity, unitCost, unitCredit } of step.activities()) {
      rows.push([
        periods[step.period],
        players[player],
        ACTIVITIES[kind].verb,
        quantity,
        capacity ?? "no limit",
        unitCost,
        unitCredit,
      ]);
    }
  }
  return {
    name: `${RESULT_SHEET_PREFIX}activities`,
    title: "Who does what",
    explanation: `The unit credit is what the Owen point pays for each unit of a capacity that is used in full.${rest}`,
    header: ["Period", "Player", "Activity", "Units", "Capacity", "Unit cost", "Unit credit"],
    rows,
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
  const isTooSlow =
    game.hasScarcity && game.playerCount ** 2 * game.periodCount > MAX_ESSENTIAL_WORK;
  const rows = (isTooSlow ? [] : [...game.essentialPlayers().values()]).map((essential) => {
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
    explanation: isTooSlow
      ? "Left out, as finding them takes too long for a file. Start the analysis ESSENTIAL_PLAYERS, and ask the API."
      : rows.length > 0
        ? "Without one of these, the others would pay more."
        : "There are none, so the Owen point is the only stable split.",
    header: ["Player", "Savings for others", "Marginal cost", "Essential in"],
    rows,
  };
}
