import type { Problems } from "../../errors/problems.js";
import type { Path } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";
import type { Decimal } from "../../numbers/decimal.js";
import { readDecimal } from "../../numbers/readDecimal.js";
import type { Game } from "../game.js";

export interface ProposedShare {
  readonly player: string;
  readonly amount: string | number;
}

/** No situation within the limits costs more than 10^30, or has a cost with more places. */
export const MONEY = { min: "-1e30", max: "1e30", places: 12 } as const;

/** The amounts of a proposed split, in player order. Each player must be named once. */
export function readSplit(
  game: Game,
  shares: readonly ProposedShare[],
  field: Path,
  problems: Problems,
): Decimal[] {
  const amounts = new Map<number, Decimal>();
  shares.forEach((share, index) => {
    const rule = { ...MONEY, what: `The amount of ${quote(share.player)}` };
    const player = game.playerIndex().require(share.player, [...field, index, "player"], problems);
    const amount = readDecimal(share.amount, rule, [...field, index, "amount"], problems);
    if (player === undefined) return;
    if (amounts.has(player)) {
      problems.invalid(`${quote(share.player)} has two shares. Give one.`, [
        ...field,
        index,
        "player",
      ]);
    }
    amounts.set(player, amount);
  });
  return game.situation.players.flatMap((name, player) => {
    const amount = amounts.get(player);
    if (!amount) {
      problems.invalid(
        `${quote(name)} has no share. Give every player one, even if it is 0.`,
        field,
      );
    }
    return amount ?? [];
  });
}
