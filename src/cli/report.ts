import { count } from "../errors/wording.js";
import type { Allocation } from "../game/allocation.js";
import type { Verdict } from "../game/core/stability.js";
import type { Game } from "../game/game.js";
import { type AllocationRule, RULES } from "../game/rules/rules.js";
import type { Decimal } from "../numbers/decimal.js";
import { table } from "./output.js";
import { planData } from "./planReport.js";

const NAMES_SHOWN = 8;
const CREDIT_NOTE =
  "A share is the player's demand at the joint unit prices, less its credit for scarce capacity and stock.\n" +
  "With such limits the pmas is not monotone: a player can pay more when another joins.\n";

/** The table of shares, for people. With scarcity, the Owen point shows each player's credit. */
export function sharesReport(
  game: Game,
  allocation: Allocation,
  rule: AllocationRule,
  decimals?: number,
): string {
  const { coalition } = allocation;
  const { players } = game.situation;
  const { places, money } = moneyFormat(allocation, decimals);
  const showsCredits = game.hasScarcity && allocation === game.owenPoint;
  const credits = showsCredits ? coalition.members.map((player) => coalition.credit(player)) : [];

  const shares = allocation
    .shares(places)
    .map(({ player, amount, ...share }) => [
      players[player],
      ...[
        game.standaloneCost(player),
        amount,
        share.saving(),
        share.transfer(),
        ...credits.slice(player, player + 1),
      ].map(money),
    ]);
  const totals = [
    "Total",
    ...[coalition.standaloneCost(), allocation.total(), coalition.savings()].map(money),
  ];
  const header = [
    "Player",
    "Alone",
    "Share",
    "Saving",
    "Transfer",
    ...(showsCredits ? ["Credit"] : []),
  ];

  return [
    `${RULES[rule].title} for ${count(game.playerCount, "player")} over ${count(game.periodCount, "period")}\n`,
    table([header, ...shares, header.map((_, column) => totals.at(column) ?? "")], 1),
    `A positive transfer is paid into the pool, and a negative one out of it.\n${showsCredits ? CREDIT_NOTE : ""}`,
  ].join("\n");
}

export function essentialPlayersReport(
  game: Game,
  allocation: Allocation,
  decimals?: number,
): string {
  const { players, periods } = game.situation;
  const { money } = moneyFormat(allocation, decimals);
  const essentials = [...game.essentialPlayers().values()].map((essential) => [
    players[essential.player],
    listed(essential.periods.map((t) => periods[t])),
    money(essential.savingsForOthers()),
  ]);
  if (essentials.length === 0) {
    return "\nNo player is essential, so the Owen point is the only stable split.\n";
  }
  return `\n${table([["Essential player", "Periods", "Saves the others"], ...essentials], 2)}`;
}

export function stabilityReport(
  allocation: Allocation,
  { blockingMembers, overcharge }: Verdict,
  decimals?: number,
): string {
  if (!blockingMembers) return "\nStable: no group of players would pay less on its own.\n";
  const { players } = allocation.coalition.situation;
  const { places, money } = moneyFormat(allocation, decimals);
  const gain = overcharge.round(places).units === 0n ? overcharge.toString() : money(overcharge);
  return `\nNot stable: ${listed(blockingMembers.map((player) => players[player]))} would pay ${gain} less on their own.\n`;
}

/** The shares, essential players and stability as JSON, for programs. */
export function jsonReport(
  game: Game,
  allocation: Allocation,
  rule: AllocationRule,
  stability: Verdict,
  { decimals, plan }: { decimals?: number; plan?: boolean },
): string {
  const { players, periods } = game.situation;
  const report = {
    rule,
    total: allocation.total(decimals),
    shares: allocation.shares(decimals).map((share) => ({
      player: players[share.player],
      amount: share.amount,
      saving: share.saving(),
      transfer: share.transfer(),
      capacityCredit: game.hasScarcity ? game.grandCoalition.credit(share.player) : undefined,
    })),
    essentialPlayers: [...game.essentialPlayers().values()].map((essential) => ({
      player: players[essential.player],
      periods: essential.periods.map((t) => periods[t]),
      savingsForOthers: essential.savingsForOthers(),
    })),
    stability: {
      inCore: stability.inCore,
      overcharge: stability.overcharge,
      blockingCoalition: stability.blockingMembers?.map((player) => players[player]) ?? null,
    },
    plan: plan ? planData(game) : undefined,
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}

/** Cents, unless the whole bill is so small that they would hide the split. */
function moneyFormat(
  allocation: Allocation,
  decimals?: number,
): { places: number; money: (amount: Decimal) => string } {
  const total = allocation.total().toNumber();
  const places = decimals ?? (total > 0 && total < 1 ? 6 : 2);
  // Given text, Intl formats a decimal exactly.
  const format = new Intl.NumberFormat("en-US", {
    minimumFractionDigits: places,
    maximumFractionDigits: places,
  });
  return {
    places,
    money: (amount) => format.format(amount.round(places).toString() as `${number}`),
  };
}

function listed(names: readonly string[]): string {
  const more = names.length - NAMES_SHOWN;
  return more > 1 ? `${names.slice(0, NAMES_SHOWN).join(", ")} and ${more} more` : names.join(", ");
}
