import { csvFormatRow } from "d3-dsv";
import { csvText } from "../files/csvText.js";
import { CoalitionOrder } from "../game/coalitionOrder.js";
import type { Game } from "../game/game.js";
import type { OnProgress } from "../game/progress.js";

export const MAX_TABLE_PLAYERS = 24;

const ROWS_PER_CHUNK = 2000;

/** Every coalition's cost as CSV, in pieces, so that memory does not grow with their number. */
export function* coalitionTable(game: Game, onProgress: OnProgress): Generator<string> {
  if (game.playerCount > MAX_TABLE_PLAYERS) {
    throw new Error(
      `--coalitions lists games of up to ${MAX_TABLE_PLAYERS} players, and this one has ${game.playerCount}. ` +
        "Choose some with --coalition.",
    );
  }
  const order = new CoalitionOrder(game.playerCount);
  // The cell of members is itself a line of CSV, as --coalition takes it.
  const names = game.situation.players.map((name) => csvFormatRow([name]));
  let rows = [["players", "size", "cost"]];
  let done = 0;
  for (const members of order.from(0n)) {
    rows.push([
      members.map((player) => names[player]).join(),
      String(members.length),
      game.coalition(members).cost().toString(),
    ]);
    if (++done % ROWS_PER_CHUNK > 0) continue;
    yield csvText(rows);
    rows = [];
    onProgress(done / Number(order.count));
  }
  yield csvText(rows);
}
