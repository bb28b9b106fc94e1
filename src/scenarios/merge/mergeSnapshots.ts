import { lazyByKey } from "../../helpers/lazy.js";
import { checkSize } from "../../situation/limits.js";
import { deriveSituation } from "../../situation/parseSituation.js";
import type { PlayerValues } from "../../situation/readPlayer.js";
import { perSeries, type Series, seriesIn } from "../../situation/series.js";
import { valuesOf } from "../../situation/situation.js";
import { changeWarnings } from "../changeWarnings.js";
import { sha256 } from "../contentHash.js";
import { type Axis, perAxis } from "../match.js";
import { type Join, joinsBetween, type Snapshot } from "../snapshot.js";
import { type Conflicts, MERGE_SIDES } from "./conflicts.js";
import { joinRivals } from "./joinRivals.js";
import {
  identityOf,
  inOrderOf,
  lineUp,
  perSide,
  positionOn,
  type Side,
  type Sides,
  subjectOf,
} from "./lineUp.js";
import { doublingWarnings, type Kept, mergeNames } from "./mergeNames.js";
import { mergePeriodOrder, mergePlayerOrder } from "./mergeOrder.js";

/** The content of a version that is not saved yet. */
export interface Proposal {
  readonly snapshot: Snapshot;
  readonly warnings: readonly string[];
}

export interface Merged extends Proposal {
  /** Where the source has another identity than the result. */
  readonly joins: readonly Join[];
}

/**
 * Combines what the target and the source each changed since the base, name by name and value by
 * value. Throws a `MergeRefusal` with the conflicts that stay open.
 */
export function mergeSnapshots(
  sides: Sides<Snapshot>,
  earlierJoins: readonly Join[],
  conflicts: Conflicts,
): Merged {
  const byIdentity = lineUp(sides, earlierJoins);
  const entries = { ...byIdentity, ...perAxis((axis) => joinRivals(byIdentity, axis)) };
  const named = perAxis((axis) => mergeNames(entries, axis, conflicts));
  checkSize(named.players.length, named.periods.length);

  const kept = perAxis((axis) => {
    const byId = new Map(named[axis].map((entry) => [identityOf(entry), entry]));
    const lists = perSide((side) => inOrderOf(side, entries[axis]).map(identityOf));
    const order =
      axis === "players"
        ? mergePlayerOrder(lists, [...byId.keys()])
        : settlePeriodOrder(sides, lists, byId, conflicts);
    return order.map((id) => byId.get(id) as Kept);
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
  const identities = perAxis((axis) => kept[axis].map(identityOf));
  const inSource = perAxis((axis) =>
    kept[axis].map((entry) => entry.SOURCE?.identity ?? identityOf(entry)),
  );
  return {
    snapshot: { situation, identities },
    joins: joinsBetween(identities, inSource),
    warnings: [
      ...changeWarnings(situation, { situation: sides.TARGET.situation, ...inTarget }),
      ...doublingWarnings(kept.players),
      ...conflicts.warnings,
    ],
  };
}

/** One choice settles the whole order, so its conflicts share a key. */
function settlePeriodOrder(
  sides: Sides<Snapshot>,
  lists: Sides<string[]>,
  kept: ReadonlyMap<string, Kept>,
  conflicts: Conflicts,
): string[] {
  const ids = [...kept.keys()];
  const { periods, unsettled } = mergePeriodOrder(lists, ids);
  if (unsettled.length === 0) return periods;
  const settledBy = MERGE_SIDES.filter(
    (side) => mergePeriodOrder(lists, ids, side).unsettled.length === 0,
  );
  const subject = [sha256([JSON.stringify(perSide((side) => sides[side].situation.periods))])];
  const [winner] = unsettled.map((id) =>
    conflicts.settle({ kind: "PERIOD_ORDER", period: kept.get(id)?.name }, subject, settledBy),
  );
  return mergePeriodOrder(lists, ids, winner).periods;
}

function mergeValues(
  sides: Sides<Snapshot>,
  kept: Record<Axis, Kept[]>,
  conflicts: Conflicts,
): PlayerValues[] {
  const columns = perSide((side) =>
    kept.periods.map((period) => (period.loser === side ? -1 : positionOn(side, period))),
  );
  const subjects = lazyByKey(subjectOf);
  /** In the result's order of periods; undefined where that side has none. */
  const valuesOn = (side: Side, player: Kept, series: Series): (number | undefined)[] => {
    if (!player[side] || player.loser === side) return [];
    const values = valuesOf(sides[side].situation, series, player[side].position);
    return columns[side].map((column) => (column < 0 ? undefined : values[column]));
  };

  const mergeSeries = (player: Kept, series: Series): Float64Array => {
    const { BASE, TARGET, SOURCE } = perSide((side) => valuesOn(side, player, series));
    return Float64Array.from(kept.periods, (period, t) => {
      const [base, target, source] = [BASE[t], TARGET[t], SOURCE[t]];
      if (target === undefined || source === undefined) {
        // Neither side has the cell. Report that for one series only, not for each.
        if (target === source && series === "demand") {
          conflicts.settle(
            { kind: "MISSING_VALUES", player: player.name, period: period.name },
            [subjects(player), subjects(period)],
            [],
          );
        }
        return target ?? source ?? NaN;
      }
      if (source === target || source === base) return target;
      if (target === base) return source;
      const winner = conflicts.settle(
        { kind: "VALUE", player: player.name, period: period.name, series, base, target, source },
        [subjects(player), subjects(period)],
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
