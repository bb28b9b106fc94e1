import { lazyByKey } from "../../helpers/lazy.js";
import { REQUIRED_SERIES } from "../../situation/series.js";
import { type Axis, valuesIn } from "../match.js";
import { MERGE_SIDES, type MergeSide } from "./conflicts.js";
import {
  type Entry,
  inOrderOf,
  isRenamedOn,
  type LineUp,
  onlyOn,
  OTHER,
  perSide,
  positionOn,
} from "./lineUp.js";

/** How unlikely it is that a newcomer of `side` takes the place of `former`. Infinity rules it out. */
type Distance = (former: Entry, side: MergeSide, newcomer: Entry) => number;

/** Past this many pairs, each former one is compared with only the first few newcomers. */
const MAX_PAIRS_COMPARED = 40_000;
const MAX_PERIODS_COMPARED = 100;

const isOnAllSides = ({ BASE, TARGET, SOURCE }: Entry): boolean => !!(BASE && TARGET && SOURCE);

/**
 * A file that renames a firm and changes its values looks like one firm leaving and another joining,
 * and keeping both would bill it twice. So where one of the base has an heir on each side (itself,
 * changed, or else the closest newcomer), the two are rivals. Gives the entries with each such pair as one.
 */
export function joinRivals(lineUp: LineUp, axis: Axis): Entry[] {
  const entries = new Set(lineUp[axis]);
  const formers = lineUp[axis].filter(
    (entry) =>
      entry.BASE &&
      !isOnAllSides(entry) &&
      MERGE_SIDES.every((side) => !entry[side] || lineUp.isChangedOn(side, axis, entry)),
  );
  const distanceOf = axis === "players" ? playerDistance(lineUp) : periodDistance(lineUp);
  const unclaimedOn = lazyByKey((side: MergeSide) => new Set(newcomersOn(side, lineUp[axis])));
  const heirOn = (side: MergeSide, former: Entry): { heir: Entry; distance: number } => {
    if (former[side]) return { heir: former, distance: 0 };
    let closest = { heir: former, distance: Infinity };
    let comparisons = MAX_PAIRS_COMPARED / formers.length;
    for (const heir of unclaimedOn(side)) {
      const distance = distanceOf(former, side, heir);
      if (distance < closest.distance) closest = { heir, distance };
      if (--comparisons <= 0) break;
    }
    return closest;
  };
  const heirsOf = (former: Entry): { heirs: Entry[]; doubt: number } => {
    const [ours, theirs] = MERGE_SIDES.map((side) => heirOn(side, former));
    return { heirs: [ours.heir, theirs.heir], doubt: Math.max(ours.distance, theirs.distance) };
  };

  const clearestFirst = formers
    .map((former) => ({ former, doubt: heirsOf(former).doubt }))
    .filter(({ doubt }) => doubt < Infinity)
    .sort((a, b) => a.doubt - b.doubt);
  for (const { former } of clearestFirst) {
    const { heirs, doubt } = heirsOf(former);
    if (doubt === Infinity) continue;
    MERGE_SIDES.forEach((side, at) => {
      unclaimedOn(side).delete(heirs[at]);
      entries.delete(heirs[at]);
    });
    entries.add({ ...heirs[0], ...heirs[1], rivalsFor: former.BASE?.name });
  }
  return [...entries];
}

function newcomersOn(side: MergeSide, entries: readonly Entry[]): Entry[] {
  return onlyOn(side, entries).filter((entry) => !entry.BASE);
}

/** Players are told by their values. */
function playerDistance({ sides, periods }: LineUp): Distance {
  const sample = periods.filter(isOnAllSides).slice(0, MAX_PERIODS_COMPARED);
  const valuesOn = perSide((side) => {
    const columns = sample.map((period) => positionOn(side, period));
    return lazyByKey((player: Entry) =>
      valuesIn(sides[side].situation, REQUIRED_SERIES, [positionOn(side, player)], columns),
    );
  });
  return (former, side, newcomer) => {
    // One that still has its name on the other side is replaced only by a newcomer of that name.
    const name = former[OTHER[side]]?.name;
    if (name === former.BASE?.name) return newcomer[side]?.name === name ? 0 : Infinity;
    const values = valuesOn[side](newcomer);
    return valuesOn
      .BASE(former)
      .reduce((sum, old, at) => sum + Math.abs(old - values[at]) / (old + values[at] || 1), 0);
  };
}

/** Periods are told by their gap: between which two of the periods that all sides have they stand. */
function periodDistance({ periods }: LineUp): Distance {
  const gapsOn = perSide((side) => {
    let gap = 0;
    return new Map(inOrderOf(side, periods).map((one) => [one, isOnAllSides(one) ? ++gap : gap]));
  });
  const gapsFilledOn = lazyByKey(
    (side: MergeSide) => new Set(newcomersOn(side, periods).map((one) => gapsOn[side].get(one))),
  );
  return (former, side, newcomer) => {
    const [gap, other] = [gapsOn[side].get(newcomer), OTHER[side]];
    if (former[other]) {
      return isRenamedOn(other, former) && gap === gapsOn[other].get(former) ? 0 : Infinity;
    }
    // A gap that both sides filled comes first, as when both rolled the horizon.
    return (gapsFilledOn(other).has(gap) ? 0 : 2) + (gap === gapsOn.BASE.get(former) ? 0 : 1);
  };
}
