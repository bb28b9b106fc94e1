import { type Findings, listOf } from "../sheets/findings.js";
import { describeGap, gapsIn, stepsOf, strideOf } from "./gaps.js";
import { sizeOf, type Timeline, timelinesOf, type TimeUnit } from "./timeline.js";

export interface PeriodOrder {
  /** The positions of the labels, in time order. */
  readonly order: readonly number[];
  /** How long a period is, where the labels say. */
  readonly length?: TimeUnit;
}

export interface Listing {
  /** Whether all players list the periods in the same order. */
  readonly isShared: boolean;
  /** Whether the order stands whatever the labels say, as in an export. */
  readonly isFinal: boolean;
}

const TO_BE_SURE = "To be sure of the order, write them as 2025-01 or 2025-01-31.";
/** The numbers after which a count of months, accounting periods, days or weeks starts again. */
const LAST_NUMBERS = [12, 13, 28, 29, 30, 31, 52, 53];

/**
 * Puts labels in time order where that is certain, and otherwise keeps them as they are listed.
 * Warns of a change of order, of doubt, and of gaps.
 */
export function orderPeriods(
  labels: readonly string[],
  listing: Listing,
  findings: Findings,
): PeriodOrder {
  const listed = [...labels.keys()];
  const show = (order: readonly number[]): string => listOf(order.map((at) => labels[at]));
  const keep = (doubt: string | false): PeriodOrder => {
    if (doubt) {
      findings.warn(
        `${doubt}, so the periods keep the order of the file: ${show(listed)}. ${TO_BE_SURE}`,
      );
    }
    return { order: listed };
  };

  const readings = timelinesOf(labels)
    .map((timeline) => withMisspelt(timeline, labels))
    .filter((timeline) => sizeOf(timeline) === labels.length)
    .map((timeline) => withRestart(timeline, listing))
    .map((timeline) => {
      const order = arrange(timeline, labels, listing);
      return { timeline, order, gaps: gapsIn(timeline, order) };
    })
    .sort((a, b) => a.gaps.length - b.gaps.length);
  if (readings.length === 0) {
    return keep(
      !listing.isShared
        ? "The players list the periods in different orders"
        : areAlphabetical(labels) &&
            labels[0].length > 1 &&
            !listing.isFinal &&
            "The labels are sorted by the alphabet but name no times",
    );
  }

  const [{ timeline, order, gaps }] = readings;
  const isRival = (other: (typeof readings)[number]): boolean =>
    !isSame(other.order, order) &&
    (gaps.length > 0 || (other.gaps.length === 0 && other.timeline.unit === timeline.unit));
  if (readings.some(isRival)) return keep("The period labels can be read in more than one order");
  if (stepsOf(timeline, order).includes(0)) return keep("Several labels name the same time");
  if (!isSame(order, listed)) {
    const doubt = listing.isFinal
      ? "The labels are not in time order, but this kind of file sets its own"
      : listing.isShared && doubtAboutSorting(timeline, labels, order);
    if (doubt) return keep(doubt);
    findings.warn(
      `Sorted the periods as ${show(order)}; the file lists them as ${show(listed)}.` +
        (timeline.cycle ? ` They have no year. ${TO_BE_SURE}` : ""),
    );
  } else if (timeline.unit === "number" && timeline.cycle) {
    keep(`The numbers seem to start again after ${timeline.cycle}`);
  }

  for (const gap of gaps) {
    findings.note(
      "The periods are not one run of time. Missing are",
      describeGap(gap, timeline, labels),
      "Stock and backlog are charged only once across a gap, so add what is missing, even without demand.",
    );
  }
  const stride = strideOf(timeline, order);
  const isWeekly = timeline.unit === "day" && stride === 7;
  return { order, length: isWeekly ? "week" : stride === 1 ? timeline.unit : undefined };
}

/** Where most labels are dates, weeks, quarters, months or weekdays: the time of each, or none if it is of another kind. */
export function calendarTimesOf(labels: readonly string[]): Timeline["times"] | undefined {
  const [timeline] = timelinesOf(labels).toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const isCalendar =
    timeline && timeline.unit !== "number" && 2 * sizeOf(timeline) >= Math.max(labels.length, 3);
  return isCalendar ? withMisspelt(timeline, labels).times : undefined;
}

/** A word in the one free place between two times, as in Jan, Febuary, Mar, is the time that belongs there. */
function withMisspelt(timeline: Timeline, labels: readonly string[]): Timeline {
  const { times, cycle = Infinity } = timeline;
  const between = (at: number): number | undefined => {
    const time = (Number(times[at - 1]) + 1) % cycle;
    const fits = (time + 1) % cycle === times[at + 1] && !times.includes(time);
    return fits && /^\p{L}{3}/u.test(labels[at]) ? time : undefined;
  };
  return { ...timeline, times: times.map((time, at) => time ?? between(at)) };
}

/** Numbers that everyone lists as 11, 12, 1, 2 are the months of two years. */
function withRestart(timeline: Timeline, { isShared }: Listing): Timeline {
  const times = timeline.times as number[];
  const cycle = times[times.indexOf(1) - 1];
  if (timeline.unit !== "number" || !isShared || !LAST_NUMBERS.includes(cycle)) return timeline;
  const isRun = times.every((time, at) => at === 0 || time === (times[at - 1] % cycle) + 1);
  return isRun ? { ...timeline, cycle } : timeline;
}

/** Why labels may be meant in the order listed, although `sorted` is another. */
function doubtAboutSorting(
  timeline: Timeline,
  labels: readonly string[],
  sorted: readonly number[],
): string | false {
  if (timeline.unit === "month" && labels.length > 2 && /\p{L}{3}/u.test(labels[0])) {
    // A fiscal year's number stays from December to January, and goes up in another month.
    const isRun = stepsOf(timeline, [...labels.keys()]).every((step) =>
      [1, 1 - 12, 1 + 12].includes(step),
    );
    return isRun && "The years seem to be fiscal ones";
  }
  if (timeline.unit !== "number") return false;
  const isReversed = sorted.every((label, at) => label === labels.length - 1 - at);
  if (isReversed && labels.every((label) => /\p{L}\s*-\s*\d/u.test(label))) {
    return "The labels may count down";
  }
  const [start] = sorted;
  const wraps = sorted.every((label, at) => label === (start + at) % labels.length);
  // One label out of place is more likely chance, unless it is a night shift.
  const isDeliberate = Math.min(start, labels.length - start) > 1 || labels[0].includes(":");
  return wraps && isDeliberate && !areAlphabetical(labels) && "The numbers seem to start again";
}

/** The positions of the labels in the order of one timeline. */
function arrange(timeline: Timeline, labels: readonly string[], { isShared }: Listing): number[] {
  const { times, cycle } = timeline;
  const listed = [...labels.keys()];
  const sorted = listed.toSorted((a, b) => Number(times[a]) - Number(times[b]));
  if (!cycle) return sorted;

  // Without a year, time starts after the longest break. In a whole year, only the file can say where.
  const breaks = stepsOf(timeline, [sorted[sorted.length - 1], ...sorted]);
  const longest = breaks.reduce((a, b) => Math.max(a, b));
  const from = (start: number): number[] => [...sorted.slice(start), ...sorted.slice(0, start)];
  const isRun = (order: number[]): boolean => gapsIn(timeline, order).length === 0;
  const best = from(breaks.indexOf(longest));
  if (isSame(listed, sorted)) {
    return listed.length > 2 && !isRun(listed) && isRun(best) ? best : listed;
  }
  // Where every start leaves gaps, the file's is as good as any.
  const isAnyStart = !isRun(best) && !areAlphabetical(labels);
  const asListed = [listed, listed.toReversed()].find((order) => {
    const start = sorted.indexOf(order[0]);
    const startsWell =
      breaks[start] === longest ||
      isRun(order) ||
      (isAnyStart && order === listed && labels.length > 3);
    return isShared && startsWell && isSame(order, from(start));
  });
  return asListed ?? (isRun(sorted) ? sorted : best);
}

function isSame(a: readonly number[], b: readonly number[]): boolean {
  return a.every((period, index) => period === b[index]);
}

/** True of Autumn, Spring, Summer, Winter, which is what a pivot table leaves. */
function areAlphabetical(labels: readonly string[]): boolean {
  return labels.length > 2 && labels.every((label, at) => at === 0 || labels[at - 1] < label);
}
