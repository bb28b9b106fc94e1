import { quote } from "../../errors/wording.js";
import { lazyByKey } from "../../helpers/lazy.js";
import { mainTimeline } from "../periods/timeline.js";
import { type Findings, TOTALS } from "../sheets/findings.js";
import { describePlace } from "../sheets/places.js";
import { isSummary, type Label } from "../sheets/labels.js";
import type { NumberReader } from "../sheets/numberReader.js";
import { type Cell, locationOf } from "../sheets/sheet.js";
import type { Measure } from "../tables/vocabulary.js";
import { HOW_TO_KEEP, type IndexedLabel, STRANGERS } from "./labelIndex.js";
import { EVERY, type Records } from "./records.js";
import {
  type Demands,
  digitsIn,
  scatteredSumsIn,
  subtotalBlockIn,
  type Sum,
  sumAt,
  TELLING_DIGITS,
  withoutSums,
} from "./sums.js";

const COSTS = ["productionCost", "holdingCost", "backlogCost"] as const;
const HALF_A_CENT = 0.0051;
/** No real period has a demand and costs that are all one number as large as this. */
const LEAST_CODE = 100;

/** The players or the periods, and each one's values along the other. */
interface Axis {
  readonly labels: readonly IndexedLabel[];
  readonly demands: Demands;
  /** A value that is not given is NaN. */
  readonly valuesOf: (measure: Measure, item: number) => number[];
}

/** The players and the periods that are not totals. What only may be one stays, with a warning. */
export function withoutTotals(
  records: Records,
  numbers: NumberReader,
  findings: Findings,
): { players: number[]; periods: number[] } {
  const valueIn = (cell: Cell): number => Number(numbers.peek(cell) ?? NaN);
  const everyone = [...records.players.keys()];
  const always = [...records.periods.keys()];
  const byPlayer = everyone.map(() => new Float64Array(always.length));
  const byPeriod = always.map(() => new Float64Array(everyone.length));
  for (const player of everyone) {
    records.cellsOf("demand", player, always).forEach((cell, period) => {
      byPlayer[player][period] = byPeriod[period][player] = valueIn(cell) || 0;
    });
  }

  const periods = realPeriods(
    {
      labels: records.periods,
      demands: byPeriod,
      valuesOf: (measure, period) =>
        everyone.map((player) => valueIn(records.cellOf(measure, player, period))),
    },
    findings,
  );
  const players = realPlayers(
    {
      labels: records.players,
      demands:
        periods.length === always.length
          ? byPlayer
          : byPlayer.map((own) => new Float64Array(periods.map((period) => own[period]))),
      valuesOf: (measure, player) =>
        records.cellsOf(measure, player, [...periods, EVERY]).map(valueIn),
    },
    findings,
  );
  return { players, periods };
}

function realPlayers(axis: Axis, findings: Findings): number[] {
  const { labels, demands } = axis;
  const isNamedTotal = labels.map(
    ({ text, isKept }) => !isKept && (text === "" || isSummary(text)),
  );
  const firms = [...labels.keys()].filter((player) => !isNamedTotal[player]);
  const lacks = (measure: Measure, player: number): boolean =>
    axis.valuesOf(measure, player).every(Number.isNaN);
  const hasNoCosts = (player: number): boolean =>
    (["productionCost", "purchaseCost", "productionCapacity"] as const).every((measure) =>
      lacks(measure, player),
    );
  const meanAt = lazyByKey((at: number) => sumAt(demands, firms, at) / firms.length);
  const isTotal = (player: number, sum?: Sum): boolean =>
    isNamedTotal[player]
      ? firms.length > 0 &&
        (sum !== undefined ||
          lacks("demand", player) ||
          (hasNoCosts(player) && !hasNoCosts(firms[0])) ||
          (firms.length > 1 &&
            demands[player].every((own, at) => Math.abs(own - meanAt(at)) <= 0.5)))
      : !labels[player].isKept &&
        sum !== undefined &&
        (isProven(axis, player, sum) || (hasNoCosts(player) && !sum.parts.some(hasNoCosts)));

  const inDoubt = [...isNamedTotal];
  const remaining = withoutSums(demands, isNamedTotal, (player, sum) => {
    inDoubt[player] ||= sum !== undefined && sum.isOfAll && sum.parts.length > 1;
    return isTotal(player, sum);
  });
  const players = new Set(remaining);
  for (const player of subtotalBlockIn(demands, remaining)) {
    if (!labels[player].isKept) players.delete(player);
  }
  for (const player of scatteredSumsIn(demands, [...players])) {
    inDoubt[player] ||= !labels[player].isKept;
  }
  labels.forEach((label, player) => {
    if (!players.has(player)) leaveOut(TOTALS, label, findings);
    else if (inDoubt[player]) {
      findings.note(
        "Kept as a player what looks like a total, to be deleted if it is one",
        describe(label),
      );
    }
  });
  return [...players];
}

function realPeriods(axis: Axis, findings: Findings): number[] {
  const { labels, demands } = axis;
  const timeline = mainTimeline(labels.map(({ text }) => text));
  // A year or an item number is the same in every series.
  const isCode = (period: number): boolean =>
    demands[period].every((own) => own >= LEAST_CODE) &&
    COSTS.slice(0, 2).every((cost) =>
      axis.valuesOf(cost, period).every((own, at) => own === demands[period][at]),
    );
  const odd = labels.map((_, period) =>
    timeline ? timeline.times[period] === undefined : isCode(period),
  );
  const isOdd = odd.every(Boolean) ? odd.map(() => false) : odd;

  // On a calendar, labels of another kind are gone by now. Among numbers or words, one may be a period too.
  const mayGo = (period: number): boolean =>
    !labels[period].isKept && (timeline?.unit ?? "number") === "number";
  const judgeOdd = (period: number, sum?: Sum): string | undefined => {
    const label = labels[period];
    if (mayGo(period)) {
      if (sum && sum.parts.length > 1) return TOTALS;
      const costs = axis.valuesOf("productionCost", period);
      if (costs.every((own, at) => Number.isNaN(own) || own === demands[period][at])) {
        findings.unrecognised.add(label.text);
        return STRANGERS;
      }
    }
    if (mayGo(period) || (label.isKept && timeline)) {
      findings.note("Kept as a period a label of another kind than the others", describe(label));
    }
    return undefined;
  };
  const judgeUsual = (period: number, sum?: Sum): string | undefined => {
    if (!sum || sum.parts.length < 2) return undefined;
    if (mayGo(period) && (!timeline || sum.isOfAll) && isProven(axis, period, sum)) return TOTALS;
    if (sum.isOfAll && (sum.parts.length > 2 || !timeline)) {
      const { text, place } = labels[period];
      findings.warn(
        `The demand in period ${quote(text)} (${describePlace(place)}) is the sum of the other periods'. If it is a total, delete it.`,
      );
    }
    return undefined;
  };

  return withoutSums(demands, isOdd, (period, sum) => {
    const reason = isOdd[period] ? judgeOdd(period, sum) : judgeUsual(period, sum);
    if (reason) leaveOut(reason, labels[period], findings);
    return reason !== undefined;
  });
}

/** Whether the digits of its demand show an item to be a total, or else its costs do. */
function isProven(axis: Axis, item: number, { parts, isCertain, isOfAll }: Sum): boolean {
  return isCertain || (isOfAll && parts.length > 1 && poolsCosts(axis, item, parts));
}

/** Whether an item's costs are all the sum of its parts', or all their mean, plain or weighted. */
function poolsCosts({ demands, valuesOf }: Axis, item: number, parts: readonly number[]): boolean {
  const weightings: ((part: number, at: number) => number)[] = [
    () => 1,
    () => 1 / parts.length,
    (part, at) => demands[part][at] / demands[item][at],
  ];
  const costs = COSTS.map((cost) => ({
    own: valuesOf(cost, item),
    ofParts: parts.map((part) => valuesOf(cost, part)),
  }));
  // Equal costs are their own mean, and so tell nothing.
  const telling = costs.flatMap(({ own, ofParts }) =>
    own.filter((value, at) => value > 0 && ofParts.some((part) => part[at] !== value)),
  );
  const digits = [...new Set([...demands[item], ...telling])].map(digitsIn);
  if (telling.length === 0 || digits.reduce((a, b) => a + b) < TELLING_DIGITS) return false;
  return weightings.some((weight) =>
    costs.every(({ own, ofParts }) =>
      own.every((value, at) => {
        const pooled = ofParts.reduce(
          (sum, part, n) => sum + weight(parts[n], at) * (part[at] || 0),
          0,
        );
        return Number.isNaN(value + pooled) || Math.abs(value - pooled) <= HALF_A_CENT;
      }),
    ),
  );
}

function leaveOut(reason: string, { text, place }: Label, findings: Findings): void {
  findings.leaveOut(reason, text, locationOf(place), HOW_TO_KEEP);
}

function describe({ text, place }: Label): string {
  return `${describePlace(place)} (${quote(text)})`;
}
