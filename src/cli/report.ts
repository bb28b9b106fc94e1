import { count } from "../errors/wording.js";
import type { Allocation } from "../game/allocation.js";
import type { Game } from "../game/game.js";
import { type AllocationRule, RULES } from "../game/rules/rules.js";
import type { Stability } from "../game/core/stability.js";
import type { Decimal } from "../numbers/decimal.js";
import { table } from "./output.js";

const NAMES_SHOWN = 8;

/** The table of shares and the essential players, for people. */
export function sharesReport(
  game: Game,
  allocation: Allocation,
  rule: AllocationRule,
  decimals?: number,
): string {
  const { coalition } = allocation;
  const { players, periods } = game.situation;
  const { places, money } = moneyFormat(allocation, decimals);

  const shares = allocation
    .shares(places)
    .map((share) => [
      players[share.player],
      ...[game.standaloneCost(share.player), share.amount, share.saving(), share.transfer()].map(
        money,
      ),
    ]);
  const totals = [
    "Total",
    ...[coalition.standaloneCost(), allocation.total(), coalition.savings()].map(money),
    "",
  ];
  const essentials = [...game.essentialPlayers().values()].map((essential) => [
    players[essential.player],
    listed(essential.periods.map((t) => periods[t])),
    money(essential.savingsForOthers()),
  ]);

  return [
    `${RULES[rule].title} for ${count(game.playerCount, "player")} over ${count(game.periodCount, "period")}\n`,
    table([["Player", "Alone", "Share", "Saving", "Transfer"], ...shares, totals], 1),
    "A positive transfer is paid into the pool, and a negative one out of it.\n",
    essentials.length > 0
      ? table([["Essential player", "Periods", "Saves the others"], ...essentials], 2)
      : "No player is essential, so the Owen point is the only stable split.\n",
  ].join("\n");
}

export function stabilityReport(
  allocation: Allocation,
  { blockingMembers, overcharge }: Stability,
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
  stability: Stability,
  decimals?: number,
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
