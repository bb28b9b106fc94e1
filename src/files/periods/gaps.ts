import { count, quote } from "../../errors/wording.js";
import { MS_A_DAY, type Timeline, type TimeUnit, UNITS_A_YEAR } from "./timeline.js";

export interface Gap {
  /** The labels on either side. */
  readonly after: number;
  readonly before: number;
  /** The first and the last time that is missing, and how many are. */
  readonly first: number;
  readonly last: number;
  readonly size: number;
}

/** Even steps that plans are made in, other than one unit. */
const USUAL_STEPS: Partial<Record<TimeUnit, number[]>> = { month: [3, 6, 12], week: [2, 4] };

/** How far each label is from the one before it, going forward and round the year if need be. */
export function stepsOf({ times, cycle }: Timeline, order: readonly number[]): number[] {
  return order.slice(1).map((label, at) => {
    const step = Number(times[label]) - Number(times[order[at]]);
    return cycle && step < 0 ? step + cycle : step;
  });
}

/** The length of one period in the timeline's units. */
export function strideOf(timeline: Timeline, order: readonly number[]): number {
  const steps = stepsOf(timeline, order);
  const least = steps.reduce((a, b) => Math.min(a, b), Infinity);
  if (timeline.unit === "day" || timeline.unit === "number") return least;
  const isEven = steps.length > 1 && steps.every((step) => step === least);
  return isEven && USUAL_STEPS[timeline.unit]?.includes(least) ? least : 1;
}

/** Where periods are missing. Weekends and week 53 need not be there. */
export function gapsIn(timeline: Timeline, order: readonly number[]): Gap[] {
  const { unit, times, cycle } = timeline;
  const stride = strideOf(timeline, order);
  if (!order.every((label) => Number.isInteger(times[label])) || stride === 0) return [];
  const isOptional = (time: number): boolean =>
    unit === "week"
      ? time % UNITS_A_YEAR.week === UNITS_A_YEAR.week - 1
      : unit === "weekday"
        ? time % 7 >= 5
        : unit === "day" &&
          stride === 1 &&
          !cycle &&
          new Date(time * MS_A_DAY).getUTCDay() % 6 === 0;

  return stepsOf(timeline, order).flatMap((step, at) => {
    const size = Math.floor(step / stride) - 1;
    const first = Number(times[order[at]]) + stride;
    const last = first + (size - 1) * stride;
    if (size < 1 || (size <= 2 && isOptional(first) && isOptional(last))) return [];
    return [{ after: order[at], before: order[at + 1], first, last, size }];
  });
}

/** As in `2 months (2025-03 to 2025-04) between "2025-02" and "2025-05"`. */
export function describeGap(gap: Gap, timeline: Timeline, labels: readonly string[]): string {
  const { unit, cycle } = timeline;
  const names = [...new Set([gap.first, gap.last])].map((time) =>
    nameOf(time % (cycle ?? Infinity), timeline),
  );
  const size = count(gap.size, unit === "number" || unit === "day" ? "period" : unit);
  const which = unit === "number" ? "" : ` (${names.join(" to ")})`;
  return `${size}${which} between ${quote(labels[gap.after])} and ${quote(labels[gap.before])}`;
}

function nameOf(time: number, { unit, cycle }: Timeline): string {
  const format = (date: number, options: Intl.DateTimeFormatOptions): string =>
    new Date(date).toLocaleDateString("en-US", { ...options, timeZone: "UTC" });
  if (unit === "number") return "";
  if (unit === "weekday") return format(Date.UTC(2024, 0, time + 1), { weekday: "long" });
  if (unit === "day") {
    if (!cycle) return new Date(time * MS_A_DAY).toISOString().slice(0, 10);
    return format(Date.UTC(cycle === 366 ? 1972 : 1970, 0, time + 1), {
      month: "long",
      day: "numeric",
    });
  }
  if (unit === "month" && cycle) return format(Date.UTC(2024, time), { month: "long" });
  const number = String((time % UNITS_A_YEAR[unit]) + 1);
  const name = unit === "month" ? number.padStart(2, "0") : unit[0].toUpperCase() + number;
  return cycle ? name : `${Math.floor(time / UNITS_A_YEAR[unit])}-${name}`;
}
