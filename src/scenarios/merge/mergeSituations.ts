import { checkSize } from "../../situation/limits.js";
import { deriveSituation } from "../../situation/parseSituation.js";
import type { PlayerValues } from "../../situation/readPlayer.js";
import { perSeries, type Series, seriesIn } from "../../situation/series.js";
import { type Situation, valuesOf } from "../../situation/situation.js";
import { Diff } from "../diff.js";
import { missingFrom, positionsOf, presentIn } from "../nameLists.js";
import { Conflicts, type MergeSide } from "./conflicts.js";
import { mergePeriodOrder, mergePlayerOrder, type Sides } from "./mergeOrder.js";

type Axis = "players" | "periods";

/**
 * Combines what `target` and `source` each changed since `base`, value by value, matching players
 * by name and periods by label. Throws a `MergeRefusal` with the conflicts that `prefer` leaves.
 */
export function mergeSituations(sides: Sides<Situation>, prefer?: MergeSide | null): Situation {
  const conflicts = new Conflicts();
  const [keptPlayers, keptPeriods] = (["players", "periods"] as const).map((axis) =>
    survivors(sides, axis, prefer, conflicts),
  );
  checkSize(keptPlayers.length, keptPeriods.length);

  const listsOf = (axis: Axis): Sides<readonly string[]> => perSide(sides, (side) => side[axis]);
  const names = mergePlayerOrder(listsOf("players"), keptPlayers);
  const { periods, unsettled } = mergePeriodOrder(listsOf("periods"), keptPeriods, prefer);
  for (const period of unsettled) conflicts.add({ kind: "PERIOD_ORDER", period });

  const lookUp = perSide(sides, (side) => aligned(side, names, periods));
  const players = names.map((name, player): PlayerValues => {
    const mergeSeries = (series: Series): Float64Array => {
      const [bases, targets, sources] = [lookUp.base, lookUp.target, lookUp.source].map((values) =>
        values(player, series),
      );
      return Float64Array.from(periods, (period, t) => {
        const [base, target, source] = [bases[t], targets[t], sources[t]];
        if (target === undefined || source === undefined) {
          // Neither side has the cell. Report that for one series only, not for each.
          if (target === source && series === "demand") {
            conflicts.add({ kind: "MISSING_VALUES", player: name, period });
          }
          return target ?? source ?? NaN;
        }
        if (source === target || source === base) return target;
        if (target === base) return source;
        if (!prefer) {
          conflicts.add({ kind: "VALUE", player: name, period, series, base, target, source });
        }
        return prefer === "SOURCE" ? source : target;
      });
    };
    return { name, ...perSeries(seriesIn(sides.target, sides.source), mergeSeries) };
  });

  conflicts.throwIfAny();
  return deriveSituation(periods, players);
}

/** The players or periods of the result: all but those removed by one side and left alone by the other. */
function survivors(
  sides: Sides<Situation>,
  axis: Axis,
  prefer: MergeSide | null | undefined,
  conflicts: Conflicts,
): string[] {
  const { base, target, source } = sides;
  const kept = presentIn(target[axis], source[axis]);
  for (const [side, keeper, other] of [
    ["TARGET", target, source],
    ["SOURCE", source, target],
  ] as const) {
    const own = missingFrom(other[axis], keeper[axis]);
    kept.push(...missingFrom(base[axis], own));

    const removed = presentIn(base[axis], own);
    const contested =
      removed.length > 0 ? presentIn(new Diff(base, keeper).edited(axis), removed) : [];
    if (prefer === side) kept.push(...contested);
    for (const name of prefer ? [] : contested) {
      conflicts.add(
        axis === "players" ? { kind: "REMOVAL", player: name } : { kind: "REMOVAL", period: name },
      );
    }
  }
  return kept;
}

/** A side's values in the result's order of players and periods; undefined where it has none. */
function aligned(
  side: Situation,
  names: string[],
  periods: string[],
): (player: number, series: Series) => (number | undefined)[] {
  const rows = positionsOf(names, side.players);
  const columns = [...positionsOf(periods, side.periods)];
  return (player, series) => {
    if (rows[player] < 0) return [];
    const values = valuesOf(side, series, rows[player]);
    return columns.map((column) => (column < 0 ? undefined : values[column]));
  };
}

function perSide<T>(
  { base, target, source }: Sides<Situation>,
  pick: (side: Situation) => T,
): Sides<T> {
  return { base: pick(base), target: pick(target), source: pick(source) };
}
