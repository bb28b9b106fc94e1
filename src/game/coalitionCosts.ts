import { dot, sumRows } from "../numbers/exactSums.js";
import type { Game } from "./game.js";
import type { OnProgress } from "./progress.js";
import { flowOf } from "./scarce/flow.js";
import { RunningPrices } from "./unlimited/runningPrices.js";

/** Whatever lists every coalition keeps to this many players. */
export const MAX_LISTED_PLAYERS = 20;

const COSTS_PER_REPORT = 2 ** 12;

/** Every coalition's cost in scaled money, by its bit mask from 0 up. So each comes after all its parts. */
export function* coalitionCosts(game: Game, onProgress?: OnProgress): Generator<bigint> {
  const costOf = game.hasScarcity ? byFlows(game) : byPrices(game);
  const members: number[] = [];
  yield 0n;
  for (let mask = 1; mask < 2 ** game.playerCount; mask++) {
    // Counting up clears the lowest run of set bits, and sets the next.
    let newcomer = 0;
    for (; members.at(-1) === newcomer; newcomer++) members.pop();
    members.push(newcomer);
    yield costOf(members);
    if (mask % COSTS_PER_REPORT === 0) onProgress?.(mask / 2 ** game.playerCount);
  }
}

/** Each list of members is one that came earlier, with one more at its end. */
type CostOf = (members: readonly number[]) => bigint;

function byPrices({ situation, playerCount, periodCount }: Game): CostOf {
  const pricesBySize = Array.from({ length: playerCount + 1 }, () => new RunningPrices(situation));
  return (members) => {
    const size = members.length;
    pricesBySize[size].join(pricesBySize[size - 1], members[size - 1]);
    return dot(pricesBySize[size].prices, sumRows(situation.demand, periodCount, members));
  };
}

function byFlows({ situation, grandCoalition, playerCount }: Game): CostOf {
  const flow = flowOf(situation, grandCoalition.members);
  const isMember = new Uint8Array(playerCount);
  return (members) => {
    isMember.fill(0);
    for (const player of members) isMember[player] = 1;
    return flow.cost(isMember);
  };
}
