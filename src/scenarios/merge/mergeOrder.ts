import { inOtherOrder, missingFrom, positionsOf, presentIn } from "../nameLists.js";
import type { MergeSide } from "./conflicts.js";
import { OTHER, type Sides } from "./lineUp.js";

type Names = readonly string[];

export interface PeriodOrder {
  readonly periods: string[];
  /** Periods whose place the two sides contradict or leave open. */
  readonly unsettled: string[];
}

/** Player order only breaks ties, so it is never a conflict: one side leads, and the other's additions follow. */
export function mergePlayerOrder(
  { BASE: base, TARGET: target, SOURCE: source }: Sides<Names>,
  kept: Names,
): string[] {
  const targetKeptOrder = !inOtherOrder(base, target);
  const sourceLeads =
    targetKeptOrder && (inOtherOrder(base, source) || missingFrom(base, target).length === 0);
  return presentIn(kept, [
    ...new Set(sourceLeads ? [...source, ...target] : [...target, ...source]),
  ]);
}

/** Period order changes the cost, so it is never guessed. */
export function mergePeriodOrder(
  lists: Sides<Names>,
  kept: Names,
  prefer?: MergeSide,
): PeriodOrder {
  const orders = { TARGET: presentIn(kept, lists.TARGET), SOURCE: presentIn(kept, lists.SOURCE) };
  const ledBy = (side: MergeSide): PeriodOrder => interleave(orders[side], orders[OTHER[side]]);
  if (!inOtherOrder(orders.TARGET, orders.SOURCE)) return ledBy("TARGET");

  // The side that moved periods wins over one that left them as they were.
  const shared = {
    TARGET: presentIn(orders.SOURCE, orders.TARGET),
    SOURCE: presentIn(orders.TARGET, orders.SOURCE),
  };
  const isAsInBase = (order: Names): boolean =>
    missingFrom(lists.BASE, order).length === 0 && !inOtherOrder(lists.BASE, order);
  const mover = isAsInBase(shared.TARGET)
    ? "SOURCE"
    : isAsInBase(shared.SOURCE)
      ? "TARGET"
      : undefined;
  const merged = mover
    ? ledBy(mover)
    : {
        ...ledBy("TARGET"),
        unsettled: shared.TARGET.filter((label, position) => label !== shared.SOURCE[position]),
      };
  return merged.unsettled.length > 0 && prefer ? ledBy(prefer) : merged;
}

/**
 * Fits the periods that only `follower` has into the order of `leader`. One has a certain place if
 * the shared periods before it are the leader's first ones too, and the leader has no period of
 * its own in the same gap.
 */
function interleave(leader: Names, follower: Names): PeriodOrder {
  const shared = presentIn(follower, leader);
  const sharedPositions = positionsOf(shared, leader);
  const ranks = positionsOf(follower, shared);
  const insertions = Array.from({ length: leader.length + 1 }, (): string[] => []);
  const unsettled: string[] = [];

  let passed = 0;
  let highestRank = -1;
  follower.forEach((label, position) => {
    if (ranks[position] >= 0) {
      passed++;
      highestRank = Math.max(highestRank, ranks[position]);
      return;
    }
    const gapStart = passed === 0 ? 0 : sharedPositions[passed - 1] + 1;
    const gapEnd = passed === shared.length ? leader.length : sharedPositions[passed];
    if (highestRank !== passed - 1 || gapStart !== gapEnd) unsettled.push(label);
    insertions[gapEnd].push(label);
  });
  return {
    periods: insertions.flatMap((labels, position) => [
      ...labels,
      ...leader.slice(position, position + 1),
    ]),
    unsettled,
  };
}
