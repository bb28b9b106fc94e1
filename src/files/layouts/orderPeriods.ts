import { quote } from "../../errors/wording.js";
import type { Findings } from "../sheets/findings.js";
import { chronologies, monthOf } from "./chronologies.js";

const LABELS_SHOWN = 6;

/**
 * The positions of the long layout's period labels in time order: sorted if they can be read in
 * only one order, and otherwise as they first appear. `sequences` has each player's own order.
 */
export function orderPeriods(
  labels: string[],
  sequences: number[][],
  findings: Findings,
): number[] {
  const asTheyAppear = [...labels.keys()];
  const complete = sequences.filter((sequence) => sequence.length === labels.length);
  const shared = complete.every((sequence) => isSame(sequence, complete[0]));
  const show = (order: number[]): string =>
    order
      .slice(0, LABELS_SHOWN)
      .map((period) => quote(labels[period]))
      .join(", ") + (order.length > LABELS_SHOWN ? ", …" : "");

  const [sorted, ...others] = chronologies(labels);
  if (sorted && others.every((other) => isSame(other, sorted))) {
    if (shared && complete.length > 0 && !isSame(sorted, complete[0])) {
      findings.warn(
        `Sorted the periods as ${show(sorted)}, although every player lists them as ${show(complete[0])}. ` +
          "To keep that order, use dates with a year or the wide layout.",
      );
    }
    return sorted;
  }

  const doubt = !shared
    ? "The players list the periods in different orders"
    : sorted
      ? "The period labels can be read in more than one order"
      : skipsMonths(labels) && "The months do not follow the calendar";
  if (doubt) {
    findings.warn(
      `${doubt}, so the periods keep their order of first appearance: ${show(asTheyAppear)}. ` +
        "To be sure of it, write them as 2024-01-31 or use the wide layout.",
    );
  }
  return asTheyAppear;
}

function isSame(a: number[], b: number[]): boolean {
  return a.every((period, index) => period === b[index]);
}

/** True of Apr, Aug, Dec, Feb, which is what sorting the rows by month leaves. */
function skipsMonths(labels: string[]): boolean {
  const months = labels.map(monthOf);
  return (
    months.every((month) => month > 0) &&
    months.some((month, t) => t > 0 && month !== (months[t - 1] % 12) + 1)
  );
}
