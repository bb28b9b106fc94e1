import { isBelow, magnitude, round } from "../numbers/arithmetic";

export type Format = (decimal: string) => string;

/** The API keeps inputs to this many decimal places. */
const INPUT_PLACES = 6;
const MAX_NAMES = 6;

export const placesOf = (decimal: string): number => decimal.split(".")[1]?.length ?? 0;

export function formatWith(options: Intl.NumberFormatOptions): Format {
  const format = new Intl.NumberFormat(undefined, {
    signDisplay: "negative",
    roundingMode: "halfEven",
    ...options,
  });
  // Given a string, Intl is exact where a double would not be.
  return (decimal) => format.format(decimal as `${number}`);
}

export const formatExact = formatWith({ maximumFractionDigits: 20 });
/** For a number that is to be edited, and read back. */
export const UNGROUPED = { useGrouping: false, numberingSystem: "latn" } as const;
export const formatUngrouped = formatWith({ maximumFractionDigits: 20, ...UNGROUPED });
export const formatPercent = formatWith({ style: "percent", maximumFractionDigits: 1 });
export const formatCompact = formatWith({ notation: "compact", maximumSignificantDigits: 4 });

/** Gives all the values the same number of decimal places, so that they line up in a column. */
export function formatAlike(
  decimals: readonly string[],
  options: Intl.NumberFormatOptions = {},
): Format {
  const needed = decimals.reduce((most, decimal) => Math.max(most, placesOf(decimal)), 0);
  const places = needed === 0 ? 0 : Math.min(Math.max(needed, 2), INPUT_PLACES);
  return formatWith({ minimumFractionDigits: places, maximumFractionDigits: places, ...options });
}

/** Costs are shown in cents, unless their total is so small that cents would hide the detail. */
export const placesFor = (total: string): number =>
  isBelow(magnitude(total), "1") ? INPUT_PLACES : 2;

/** A cost on its own, as in a sentence. */
export function formatCost(decimal: string): string {
  const rounded = round(decimal, placesFor(decimal));
  return formatAlike([rounded])(rounded);
}

export const formatCount = (count: number, noun: string): string =>
  `${count.toLocaleString()} ${noun}${count === 1 ? "" : "s"}`;

export const formatSize = (firms: number, periods: number): string =>
  `${formatCount(firms, "firm")}, ${formatCount(periods, "period")}`;

const list = new Intl.ListFormat("en-GB");
const dateTime = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** "A, B and C", cut short if there are many. */
export function listOf(names: readonly string[]): string {
  if (names.length <= MAX_NAMES) return list.format(names);
  const shown = names.slice(0, MAX_NAMES - 1);
  return list.format([...shown, `${(names.length - shown.length).toLocaleString()} more`]);
}

export const formatTime = (instant: string): string => dateTime.format(new Date(instant));

export const capitalize = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Periods in time order, as in "Jan, Apr to Jul". */
export function spansOf(periods: readonly { number: number; label: string }[]): string {
  const numbered = new Set(periods.map((period) => period.number));
  const starts = periods.filter(({ number }) => !numbered.has(number - 1));
  const ends = periods.filter(({ number }) => !numbered.has(number + 1));
  return starts
    .map((start, index) =>
      start === ends[index] ? start.label : `${start.label} to ${ends[index].label}`,
    )
    .join(", ");
}
