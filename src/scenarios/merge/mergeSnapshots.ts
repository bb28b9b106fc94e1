import { checkSize } from "../../situation/limits.js";
import { deriveSituation } from "../../situation/parseSituation.js";
import type { PlayerValues } from "../../situation/readPlayer.js";
import { perSeries, type Series, seriesIn } from "../../situation/series.js";
import { valuesOf } from "../../situation/situation.js";
import { changeWarnings } from "../changeWarnings.js";
import { sha256 } from "../contentHash.js";
import { type Axis, perAxis } from "../match.js";
import type { Snapshot } from "../snapshot.js";
import { type Conflicts, MERGE_SIDES } from "./conflicts.js";
import {
  type Entry,
  inOrderOf,
  lineUp,
  perSide,
  positionOn,
  type Side,
  type Sides,
} from "./lineUp.js";
import { doublingWarnings, mergeNames } from "./mergeNames.js";
import { mergePeriodOrder, mergePlayerOrder } from "./mergeOrder.js";

/** The content of a version that is not saved yet. */
export interface Proposal {
  readonly snapshot: Snapshot;
  readonly warnings: readonly string[];
}

type Named = Entry & { readonly name: string };

/**
 * Combines what the target and the source each changed since the base, name by name and value by
 * value. Throws a `MergeRefusal` with the conflicts that stay open.
 */
export function mergeSnapshots(sides: Sides<Snapshot>, conflicts: Conflicts): Proposal {
  const entries = lineUp(sides);
  const names = perAxis((axis) => mergeNames(entries, axis, conflicts));
  checkSize(names.players.size, names.periods.size);

  const kept = perAxis((axis) => {
    const byId = new Map([...names[axis]].map(([entry, name]) => [entry.id, { ...entry, name }]));
    const lists = perSide((side) => inOrderOf(side, entries[axis]).map(({ id }) => id));
    const order =
      axis === "players"
        ? mergePlayerOrder(lists, [...byId.keys()])
        : settlePeriodOrder(lists, byId, conflicts);
    return order.map((id) => byId.get(id) as Named);
  });
  const players = mergeValues(sides, kept, conflicts);
  conflicts.throwIfOpen();

  const situation = deriveSituation(
    kept.periods.map(({ name }) => name),
    players,
  );
  const inTarget = perAxis((axis) =>
    Int32Array.from(kept[axis], (entry) => positionOn("TARGET", entry)),
  );
  return {
    snapshot: { situation, identities: perAxis((axis) => kept[axis].map(({ id }) => id)) },
    warnings: [
      ...changeWarnings(situation, { situation: sides.TARGET.situation, ...inTarget }),
      ...doublingWarnings(entries, names.players),
      ...conflicts.warnings,
    ],
  };
}

/** One choice settles the whole order, so its conflicts share a key. */
function settlePeriodOrder(
  lists: Sides<string[]>,
  kept: ReadonlyMap<string, Named>,
  conflicts: Conflicts,
): string[] {
  const ids = [...kept.keys()];
  const { periods, unsettled } = mergePeriodOrder(lists, ids);
  if (unsettled.length === 0) return periods;
  const settledBy = MERGE_SIDES.filter(
    (side) => mergePeriodOrder(lists, ids, side).unsettled.length === 0,
  );
  const subject = [sha256([JSON.stringify(lists)])];
  const [winner] = unsettled.map((id) =>
    conflicts.settle({ kind: "PERIOD_ORDER", period: kept.get(id)?.name }, subject, settledBy),
  );
  return mergePeriodOrder(lists, ids, winner).periods;
}

function mergeValues(
  sides: Sides<Snapshot>,
  kept: Record<Axis, Named[]>,
  conflicts: Conflicts,
): PlayerValues[] {
  const columns = perSide((side) => kept.periods.map((period) => positionOn(side, period)));
  /** In the result's order of periods; undefined where that side has none. */
  const valuesOn = (side: Side, player: Entry, series: Series): (number | undefined)[] => {
    if (!player[side]) return [];
    const values = valuesOf(sides[side].situation, series, player[side].position);
    return columns[side].map((column) => (column < 0 ? undefined : values[column]));
  };

  const mergeSeries = (player: Named, series: Series): Float64Array => {
    const { BASE, TARGET, SOURCE } = perSide((side) => valuesOn(side, player, series));
    return Float64Array.from(kept.periods, (period, t) => {
      const [base, target, source] = [BASE[t], TARGET[t], SOURCE[t]];
      if (target === undefined || source === undefined) {
        // Neither side has the cell. Report that for one series only, not for each.
        if (target === source && series === "demand") {
          conflicts.settle(
            { kind: "MISSING_VALUES", player: player.name, period: period.name },
            [player.id, period.id],
            [],
          );
        }
        return target ?? source ?? NaN;
      }
      if (source === target || source === base) return target;
      if (target === base) return source;
      const winner = conflicts.settle(
        { kind: "VALUE", player: player.name, period: period.name, series, base, target, source },
        [player.id, period.id],
      );
      return winner === "SOURCE" ? source : target;
    });
  };
  const inUse = seriesIn(sides.TARGET.situation, sides.SOURCE.situation);
  return kept.players.map((player) => ({
    name: player.name,
    ...perSeries(inUse, (series) => mergeSeries(player, series)),
  }));
}
