import { Refusal } from "../../errors/refusal.js";
import type { Game } from "../game.js";

/** The refusal of a result that scarcity puts out of reach for so many players, if it does. */
export function tooManyPlayers(
  game: Game,
  most: number,
  result: string,
  instead: string,
): Refusal | undefined {
  if (!game.hasScarcity || game.playerCount <= most) return undefined;
  return Refusal.of(
    "LIMIT_EXCEEDED",
    `With limited capacities or stock, Costshare finds ${result} for up to ${most} players, and this game has ${game.playerCount}. ${instead}`,
  );
}
