import { quote } from "../../errors/wording.js";
import { lazy } from "../../helpers/lazy.js";
import { mainTimeline } from "../periods/timeline.js";
import { describePlace, type Findings, TOTALS } from "../sheets/findings.js";
import { isSummary } from "../sheets/labels.js";
import type { NumberReader } from "../sheets/numberReader.js";
import { locationOf } from "../sheets/sheet.js";
import type { Measure } from "../tables/vocabulary.js";
import { HOW_TO_KEEP, type IndexedLabel, STRANGERS } from "./labelIndex.js";
import { EVERY, type Records } from "./records.js";

// Totals are often saved rounded.
const TOLERANCE = 1e-3;
const COSTS = ["productionCost", "holdingCost", "backlogCost"] as const;

/** The players or the periods, and each one's values along the other. A value that is not given is NaN. */
interface Axis {
  readonly labels: readonly IndexedLabel[];
  readonly valuesOf: (measure: Measure, item: number) => number[];
}

/** The items whose demands add up to another's. */
interface Sum {
  readonly parts: readonly number[];
  readonly isOfAll: boolean;
  /** Whether so many digits agree that it cannot be chance. */
  readonly isCertain: boolean;
}

/** The players and the periods that are not totals. What only may be one stays, with a warning. */
export function withoutTotals(
  records: Records,
  numbers: NumberReader,
  findings: Findings,
): { players: number[]; periods: number[] } {
  const valueOf = (measure: Measure, player: number, period: number): number =>
    Number(numbers.peek(records.cellOf(measure, player, period) ?? "") ?? NaN);
  const everyone = [...records.players.keys()];
  const demand = everyone.map((player) =>
    records.periods.map((_, period) => valueOf("demand", player, period)),
  );

  const periods = realPeriods(
    {
      labels: records.periods,
      valuesOf: (measure, period) =>
        everyone.map((player) =>
          measure === "demand" ? demand[player][period] : valueOf(measure, player, period),
        ),
    },
    findings,
  );
  const players = realPlayers(
    {
      labels: records.players,
      valuesOf: (measure, player) =>
        measure === "demand"
          ? periods.map((period) => demand[player][period])
          : [...periods, EVERY].map((period) => valueOf(measure, player, period)),
    },
    findings,
  );
  return { players, periods };
}

function realPlayers(axis: Axis, findings: Findings): number[] {
  const isNamed = axis.labels.map(
    ({ text, isKept }) => !isKept && (text === "" || isSummary(text)),
  );
  const firms = [...axis.labels.keys()].filter((player) => !isNamed[player]);
  const lacks = (measure: Measure, player: number): boolean =>
    axis.valuesOf(measure, player).every(Number.isNaN);
  const hasNoCosts = (player: number): boolean =>
    (["productionCost", "purchaseCost", "productionCapacity"] as const).every((measure) =>
      lacks(measure, player),
    );
  const sums = lazy(() => add(firms.map((firm) => axis.valuesOf("demand", firm))));
  const isMean = (player: number): boolean =>
    axis
      .valuesOf("demand", player)
      .every((own, at) => Math.abs(own - sums()[at] / firms.length) <= 0.5);

  return keepUnless(axis, isNamed, findings, (player, sum) => {
    const { text, place, isKept } = axis.labels[player];
    const isTotal = isNamed[player]
      ? firms.length > 0 &&
        (sum !== undefined ||
          lacks("demand", player) ||
          (hasNoCosts(player) && !hasNoCosts(firms[0])) ||
          (firms.length > 1 && isMean(player)))
      : !isKept &&
        sum !== undefined &&
        (sum.isCertain ||
          (hasNoCosts(player) && !sum.parts.some(hasNoCosts)) ||
          (sum.isOfAll && poolsCosts(axis, player, sum)));
    if (isTotal) return TOTALS;
    if (isNamed[player] || (sum?.isOfAll && sum.parts.length > 1)) {
      findings.note(
        "Kept as a player what looks like a total, to be deleted if it is one",
        `${describePlace(place)} (${quote(text)})`,
      );
    }
    return undefined;
  });
}

function realPeriods(axis: Axis, findings: Findings): number[] {
  const timeline = mainTimeline(axis.labels.map(({ text }) => text));
  const isOdd = axis.labels.map(
    (_, period) => timeline !== undefined && timeline.times[period] === undefined,
  );

  return keepUnless(axis, isOdd, findings, (period, sum) => {
    const { text, place, isKept } = axis.labels[period];
    if (isOdd[period]) {
      // On a calendar, a label of another kind is here only if it is misspelt, or has to stay.
      if (!isKept && timeline?.unit !== "number") return undefined;
      // Among numbered periods, another label may be one too. But a year or an item number is the same in every series, or has no costs.
      const [demand, cost] = [
        axis.valuesOf("demand", period),
        axis.valuesOf("productionCost", period),
      ];
      if (!isKept && sum && sum.parts.length > 1) return TOTALS;
      if (!isKept && cost.every((own, at) => Number.isNaN(own) || own === demand[at])) {
        findings.unrecognised.add(text);
        return STRANGERS;
      }
      findings.note(
        "Kept as a period a label of another kind than the others",
        `${describePlace(place)} (${quote(text)})`,
      );
      return undefined;
    }
    if (!sum || sum.parts.length < 2) return undefined;
    const mayBeTotal = !isKept && (!timeline || (timeline.unit === "number" && sum.isOfAll));
    if (mayBeTotal && (sum.isCertain || (sum.isOfAll && poolsCosts(axis, period, sum)))) {
      return TOTALS;
    }
    if (sum.isOfAll && (sum.parts.length > 2 || !timeline)) {
      findings.warn(
        `The demand in period ${quote(text)} (${describePlace(place)}) is the sum of the other periods'. If it is a total, delete it.`,
      );
    }
    return undefined;
  });
}

/**
 * The items for which `reasonToDrop` gives none. It learns whether an item's demand is the sum of its neighbours'
 * on one side, or of all the others'. The smallest go first, so that subtotals are gone before their total.
 * A `suspect` is no part of any sum.
 */
function keepUnless(
  axis: Axis,
  suspects: readonly boolean[],
  findings: Findings,
  reasonToDrop: (item: number, sum?: Sum) => string | undefined,
): number[] {
  const items = [...axis.labels.keys()];
  const demands = items.map(
    (item) => new Float64Array(axis.valuesOf("demand", item).map((value) => value || 0)),
  );
  const sizes = demands.map((demand) => demand.reduce((a, b) => a + b, 0));
  const isPart = suspects.map((isSuspect) => !isSuspect);
  let whole = items.reduce((sum, item) => sum + (isPart[item] ? sizes[item] : 0), 0);

  const run = (item: number, step: number): number[] => {
    const parts: number[] = [];
    for (let [at, rest] = [item + step, sizes[item]]; at >= 0 && at < items.length; at += step) {
      if (!isPart[at]) continue;
      if (sizes[at] > 2 * rest) return isNear(sizes[item] - rest, sizes[item]) ? parts : [];
      parts.push(at);
      rest -= sizes[at];
    }
    return parts;
  };
  const sumOf = (item: number): Sum | undefined => {
    const isOfAll = isNear(whole - (isPart[item] ? sizes[item] : 0), sizes[item]);
    const all = isOfAll ? items.filter((other) => other !== item && isPart[other]) : [];
    const parts = [all, run(item, -1), run(item, 1)].find(
      (some) =>
        some.length > 0 &&
        demands[item].every((own, at) =>
          isNear(
            some.reduce((sum, part) => sum + demands[part][at], 0),
            own,
          ),
        ),
    );
    return (
      parts && {
        parts,
        isOfAll: parts === all,
        isCertain: isBeyondChance(
          demands[item],
          parts.map((part) => demands[part]),
          items.length,
        ),
      }
    );
  };

  const totals = new Set<number>();
  for (const item of items.toSorted((a, b) => sizes[a] - sizes[b])) {
    const reason = reasonToDrop(item, sizes[item] > 0 ? sumOf(item) : undefined);
    if (!reason) continue;
    totals.add(item);
    if (isPart[item]) whole -= sizes[item];
    isPart[item] = false;
    const { text, place } = axis.labels[item];
    findings.leaveOut(reason, text, locationOf(place), HOW_TO_KEEP);
  }
  return items.filter((item) => !totals.has(item));
}

/** Round numbers add up by chance, and so do demands that are multiples of one pattern. */
function isBeyondChance(
  total: Float64Array,
  parts: readonly Float64Array[],
  candidates: number,
): boolean {
  const digits = [...new Set(total)].reduce(
    (sum, value) =>
      sum +
      value
        .toExponential(2)
        .replace(/e.*|\./g, "")
        .replace(/0+$/, "").length,
    0,
  );
  const peak = total.indexOf(total.reduce((a, b) => Math.max(a, b)));
  const ownPatterns = parts.filter(
    (part) => !total.every((value, at) => isNear(part[at] * total[peak], part[peak] * value)),
  );
  return ownPatterns.length > 1 && digits >= 5 + Math.log10(candidates);
}

/** Whether an item's costs are all the sum of its parts', or all their mean, plain or weighted. */
function poolsCosts(axis: Axis, item: number, { parts }: Sum): boolean {
  const demands = parts.map((part) => axis.valuesOf("demand", part));
  const total = add(demands);
  const weightings: ((part: number, at: number) => number)[] = [
    () => 1,
    () => 1 / parts.length,
    (part, at) => (demands[part][at] || 0) / total[at],
  ];
  const costs = COSTS.map((cost) => ({
    own: axis.valuesOf(cost, item),
    ofParts: parts.map((part) => axis.valuesOf(cost, part)),
  }));
  // Equal costs are their own mean.
  const isTelling = costs[0].own.some(
    (own, at) => own > 0 && costs[0].ofParts.some((part) => part[at] !== own),
  );
  return (
    isTelling &&
    parts.length > 1 &&
    weightings.some((weight) =>
      costs.every(({ own, ofParts }) =>
        own.every((value, at) => {
          const pooled = ofParts.reduce(
            (sum, part, index) => sum + weight(index, at) * (part[at] || 0),
            0,
          );
          return Number.isNaN(value + pooled) || Math.abs(value - pooled) <= 0.0051;
        }),
      ),
    )
  );
}

function add(lists: readonly (readonly number[])[]): number[] {
  return lists[0].map((_, at) => lists.reduce((sum, list) => sum + (list[at] || 0), 0));
}

function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) <= TOLERANCE * b;
}
