import { formatNumber } from "../errors/wording.js";
import { lazy, lazyByKey } from "../helpers/lazy.js";
import { describeValue, isCharged } from "./readPlayer.js";
import {
  CAPACITY_OF,
  howToGive,
  perSeries,
  type Series,
  SERIES_TABLE,
  seriesIn,
} from "./series.js";
import { scaledRow, type Situation, valueAt } from "./situation.js";

// A cost this many times an ordinary production cost is taken for a way of saying "cannot"; one of all nines sooner.
const STAND_IN_FACTOR = 100;
const NINES_FACTOR = 8;

const COSTS = ["productionCost", "holdingCost", "backlogCost", "purchaseCost"] as const;

/** The situation before a change, and where each player and period stood in it: -1 if it is new. */
export interface Earlier {
  readonly situation: Situation;
  readonly players: Int32Array;
  readonly periods: Int32Array;
}

/** One player's values of a series, and whether each has any effect. */
interface Row {
  readonly values: Float64Array;
  readonly counts: (t: number) => boolean;
}

/** What one warning looks for. */
interface Suspicion {
  /** The scaled values that may be suspect, ends included. Most are outside it, and cost no more than this test. */
  readonly range: readonly [number, number];
  readonly consequence: string;
  readonly testFor: (player: number) => (t: number, value: number) => boolean;
}

/**
 * Warns of costs that probably mean "cannot", and would give a wrong bill: a production, purchase
 * or backlog cost of 0, and any cost far above the rest. With `earlier`, only of those that are new.
 */
export function costWarnings(situation: Situation, earlier?: Earlier): string[] {
  const scale = 10 ** situation.costPlaces;
  const ordinary = ordinaryProductionCost(situation);
  const isStandIn = (cost: number): boolean =>
    cost >= STAND_IN_FACTOR * ordinary || /^9{3,}(\.9+)?$/.test(String(cost / scale));
  const isNewFor = (series: Series, player: number): ((t: number) => boolean) => {
    if (!earlier || earlier.players[player] < 0) return () => true;
    const old = earlier.players[player];
    const { counts } = rowOf(earlier.situation, series, old);
    return (t) => {
      const then = earlier.periods[t];
      return (
        then < 0 ||
        !counts(then) ||
        valueAt(earlier.situation, series, old, then) !== valueAt(situation, series, player, t)
      );
    };
  };

  return COSTS.flatMap((series) => {
    const free: Suspicion = {
      range: [0, 0],
      consequence: "means free, for the whole pool",
      testFor: (player) => isNewFor(series, player),
    };
    const standIn: Suspicion = {
      range: [NINES_FACTOR * ordinary, Number.MAX_VALUE],
      consequence: "is far above the other costs, and is charged as a real one",
      testFor: (player) => {
        const isNew = isNewFor(series, player);
        return (t, cost) => isStandIn(cost) && isNew(t);
      },
    };
    return (series === "holdingCost" ? [standIn] : [free, standIn]).flatMap((suspicion) =>
      warn(situation, series, suspicion),
    );
  });
}

/**
 * A value with no effect, such as the last period's holding cost, may be left out, and then reads as
 * 0 or no limit. Warns where a change gives it effect. `costWarnings` has the other costs of 0.
 */
export function leftOutWarnings(situation: Situation, earlier: Earlier): string[] {
  const last = earlier.situation.periods.length - 1;
  const stayers = new Set(earlier.players);
  const leavers = [...earlier.situation.players.keys()].filter((old) => !stayers.has(old));
  return (["holdingCost", "storageCapacity", "backlogCapacity"] as const).flatMap((series) => {
    const usual = SERIES_TABLE[series].default;
    const leftOut = usual?.value ?? 0;
    const leftOutBy = lazyByKey((old: number) => {
      const { values, counts } = rowOf(earlier.situation, series, old);
      const isMeant =
        values.every((value) => value === leftOut) && (!!usual || values.some((_, t) => counts(t)));
      return (t: number): boolean => {
        // A new period is most often a copy of the last one.
        const then = earlier.periods[t] < 0 ? last : earlier.periods[t];
        return !isMeant && values[then] === leftOut && !counts(then);
      };
    });
    const leftOutByLeaver = lazyByKey((t: number) => leavers.some((old) => leftOutBy(old)(t)));
    return warn(situation, series, {
      range: [leftOut, leftOut],
      consequence: `had no effect before, and now means ${usual?.meaning ?? "free storage, for the whole pool"}`,
      testFor: (player) => {
        if (earlier.players[player] >= 0) return leftOutBy(earlier.players[player]);
        // A newcomer may be one who left, renamed and changed at once; unless it has no such limit at all.
        const hasNoLimit =
          !!usual && scaledRow(situation, series, player).every((value) => value === leftOut);
        return hasNoLimit ? () => false : leftOutByLeaver;
      },
    });
  });
}

/** At most one warning, which names the first suspect value that has any effect, and counts them. */
function warn(
  situation: Situation,
  series: Series,
  { range: [low, high], consequence, testFor }: Suspicion,
): string[] {
  if (!situation[series]) return [];
  let first = "";
  let found = 0;
  situation.players.forEach((name, player) => {
    const { values, counts } = rowOf(situation, series, player);
    const test = lazy(() => testFor(player));
    for (let t = 0; t < values.length; t++) {
      if (
        values[t] < low ||
        values[t] > high ||
        !test()(t, values[t]) ||
        !counts(t) ||
        found++ > 0
      ) {
        continue;
      }
      first = `${describeValue(series, name, situation.periods[t])} is ${valueAt(situation, series, player, t)}`;
    }
  });
  if (found === 0) return [];
  const fix =
    series === "purchaseCost"
      ? "If the firm cannot buy, leave its purchase cost out."
      : CAPACITY_OF[series]
        ? howToGive(series)
        : "If there is a limit, give it.";
  return [
    `${first}, which ${consequence}${found > 1 ? ` (${formatNumber(found)} such values)` : ""}. ${fix}`,
  ];
}

function rowOf(situation: Situation, series: Series, player: number): Row {
  const rows = lazy(() =>
    perSeries(seriesIn(situation), (one) => scaledRow(situation, one, player)),
  );
  return {
    values: scaledRow(situation, series, player),
    counts: (t) => isCharged(rows(), series, t),
  };
}

/** The lower quartile of the players' cheapest ways to get a unit, so that stand-ins cannot move it. */
function ordinaryProductionCost(situation: Situation): number {
  const cheapest = Float64Array.from(situation.players, (_, player) => {
    let least = Infinity;
    for (const series of ["productionCost", "purchaseCost"] as const) {
      if (!situation[series]) continue;
      const costs = scaledRow(situation, series, player);
      for (let t = 0; t < costs.length; t++) {
        if (costs[t] > 0 && costs[t] < least) least = costs[t];
      }
    }
    return least;
  }).sort();
  return cheapest[Math.floor((cheapest.length - 1) / 4)];
}
