import { LRUCache } from "lru-cache";
import { Decimal } from "../../numbers/decimal.js";
import type { Fractions } from "../../numbers/fractions.js";
import type { Allocation } from "../allocation.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import {
  reportedPlaces,
  roundedAllocation,
  surchargedAmount,
  withSurcharges,
} from "../roundedAllocation.js";
import { royaltySurcharges } from "../unlimited/royaltySurcharges.js";
import { CoreOptimiser } from "./lp/coreOptimiser.js";

// The royalty split at this rate lies well inside the core, so that few rows stand in the way from there.
const STARTING_RATE = Decimal.from("0.3");

export interface CoreRange {
  min: Decimal;
  max: Decimal;
}

/**
 * The least and the most that each player pays in any core allocation.
 * See docs/algorithms.md#core-ranges.
 */
export async function coreRanges(game: Game, onProgress?: OnProgress): Promise<CoreRange[]> {
  const owenAmounts = game.owenPoint.amounts();
  onProgress?.(0);
  if (game.essentialPlayers().size === 0) {
    return owenAmounts.map((amount) => ({ min: amount, max: amount }));
  }

  return withExtremes(game, (extreme) =>
    owenAmounts.map((owen, player) => {
      const end = (direction: Direction): Decimal => {
        const amount = surchargedAmount(game, extreme(player, direction), player).round(
          reportedPlaces(game),
        );
        // Rounding must not shut the Owen point out of a range.
        return amount.compare(owen) * direction < 0 ? owen : amount;
      };
      // Nobody pays less than its marginal cost, and only with scarcity can that be out of reach.
      const min =
        game.hasScarcity && game.essentialPlayers().has(player)
          ? end(DOWN)
          : game.marginalCost(player);
      const range = { min, max: end(UP) };
      onProgress?.((player + 1) / game.playerCount);
      return range;
    }),
  );
}

/**
 * For each essential player, a stable split in which it pays as little as it can. In any stable
 * split but the Owen point some essential player pays less, so these also tell whether there is one.
 */
export function bestAllocations(
  game: Game,
): Promise<{ allocations: Allocation[]; isCoreOnePoint: boolean }> {
  const players = [...game.essentialPlayers().keys()];
  return withExtremes(game, (extreme) => {
    const extremes = players.map((player) => extreme(player, DOWN));
    return {
      allocations: extremes.map((surcharges) =>
        roundedAllocation(game, withSurcharges(game, surcharges)),
      ),
      isCoreOnePoint: extremes.every(({ numerators }, index) => numerators[players[index]] === 0n),
    };
  });
}

const [UP, DOWN] = [1, -1] as const;
type Direction = typeof UP | typeof DOWN;

/** `work` gets a function that finds the surcharges of a stable split in which one player pays most, or least. */
function withExtremes<T>(
  game: Game,
  work: (extreme: (player: number, direction: Direction) => Fractions) => T,
): Promise<T> {
  return CoreOptimiser.use(game, "zero", (core) => {
    const { lp } = core;
    const start = game.hasScarcity ? lp.surcharges : royaltySurcharges(game, STARTING_RATE);
    // The groups that one player could turn to, and that so held its amount down, often do the same for the next.
    const partners = new LRUCache<string, number[]>({ max: 20 });
    return work((player, direction) => {
      lp.moveTo(start);
      const goal = lp.add({
        players: [player],
        sign: direction === UP ? -1 : 1,
        hasLevel: true,
        isEquation: false,
        slack: 0n,
      });
      for (const group of partners.values()) {
        core.addCoalition([...new Set([...group, player])].sort((a, b) => a - b));
      }
      for (const { players, sign, hasLevel } of core.maximise().keys()) {
        const group = players.filter((other) => other !== player);
        if (!hasLevel && sign > 0 && group.length < players.length) {
          partners.set(group.join(), group);
        }
      }
      lp.remove((row) => row === goal);
      core.dropLooseRows();
      return lp.surcharges;
    });
  });
}
