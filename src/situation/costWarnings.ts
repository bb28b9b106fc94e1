import { formatNumber } from "../errors/wording.js";
import { describeValue, isCharged } from "./readPlayer.js";
import { CAPACITY_OF, howToGive, perSeries, type Series, seriesIn } from "./series.js";
import { scaledRow, type Situation, valueAt } from "./situation.js";

// A cost this many times an ordinary production cost is taken for a way of saying "cannot"; one of all nines sooner.
const STAND_IN_FACTOR = 100;
const NINES_FACTOR = 8;

type Test = (value: number) => boolean;

/**
 * Warns of costs that probably mean "cannot", and would give a wrong bill: a production, purchase
 * or backlog cost of 0, and any cost far above the rest. With `before`, only of those that are new.
 */
export function costWarnings(situation: Situation, before?: Situation): string[] {
  const known = new Set(before && costWarnings(before));
  const scale = 10 ** situation.costPlaces;
  const ordinary = ordinaryProductionCost(situation);
  const isStandIn: Test = (cost) =>
    cost >= NINES_FACTOR * ordinary &&
    cost < Infinity &&
    (cost >= STAND_IN_FACTOR * ordinary || /^9{3,}(\.9+)?$/.test(String(cost / scale)));
  const costs = ["productionCost", "holdingCost", "backlogCost", "purchaseCost"] as const;
  return costs
    .filter((series) => situation[series])
    .flatMap((series) => [
      series === "holdingCost"
        ? undefined
        : warn(situation, series, (cost) => cost === 0, "means free, for the whole pool"),
      warn(
        situation,
        series,
        isStandIn,
        "is far above the other costs, and is charged as a real one",
      ),
    ])
    .filter((warning) => warning !== undefined)
    .filter((warning) => !known.has(warning));
}

function warn(
  situation: Situation,
  series: Series,
  isSuspect: Test,
  consequence: string,
): string | undefined {
  let first = "";
  let found = 0;
  situation.players.forEach((name, player) => {
    const costs = scaledRow(situation, series, player);
    if (!costs.some(isSuspect)) return;
    const rows = perSeries(seriesIn(situation), (one) => scaledRow(situation, one, player));
    costs.forEach((cost, t) => {
      if (!isSuspect(cost) || !isCharged(rows, series, t) || found++ > 0) return;
      first = `${describeValue(series, name, situation.periods[t])} is ${valueAt(situation, series, player, t)}`;
    });
  });
  if (found === 0) return undefined;
  const fix = CAPACITY_OF[series]
    ? howToGive(series)
    : "If the firm cannot buy, leave its purchase cost out.";
  return `${first}, which ${consequence}${found > 1 ? ` (${formatNumber(found)} such values)` : ""}. ${fix}`;
}

/** The lower quartile of the players' cheapest ways to get a unit, so that stand-ins cannot move it. */
function ordinaryProductionCost(situation: Situation): number {
  const cheapest = Float64Array.from(situation.players, (_, player) => {
    let least = Infinity;
    for (const series of ["productionCost", "purchaseCost"] as const) {
      for (const cost of scaledRow(situation, series, player))
        if (cost > 0 && cost < least) least = cost;
    }
    return least;
  }).sort();
  return cheapest[Math.floor((cheapest.length - 1) / 4)];
}
