import { nearRelationsAmong } from "../../numbers/nearRelations.js";

/** The demand of each player over the periods, or of each period over the players. Both are called items here. */
export type Demands = readonly Float64Array[];

/** The items whose demands add up to another's. */
export interface Sum {
  readonly parts: readonly number[];
  readonly isOfAll: boolean;
  /** Whether so many digits agree that it cannot be chance. */
  readonly isCertain: boolean;
}

/** Fewer digits than these agree by chance, as in a textbook's 10, 20 and 30. */
export const TELLING_DIGITS = 5;
/** A total and its parts are often each saved rounded: by this share, or by half a unit each where that is at most `ROUGHLY`. */
const CLOSELY = 1e-3;
const ROUGHLY = 0.02;

/**
 * The items that are no totals. `isTotal` learns whether an item is the sum of all the others, or of its
 * neighbours on one side. The smallest go first, so that subtotals are gone before their total.
 * A `suspect` is no part of any sum.
 */
export function withoutSums(
  demands: Demands,
  suspects: readonly boolean[],
  isTotal: (item: number, sum?: Sum) => boolean,
): number[] {
  const items = [...demands.keys()];
  const sizes = demands.map(sizeOf);
  const isPart = suspects.map((isSuspect) => !isSuspect);
  let whole = items.reduce((sum, item) => sum + (isPart[item] ? sizes[item] : 0), 0);

  const neighbours = (item: number, step: number): number[] => {
    const parts: number[] = [];
    let rest = sizes[item];
    for (let at = item + step; at >= 0 && at < items.length; at += step) {
      if (!isPart[at]) continue;
      if (sizes[at] > 2 * rest) break;
      parts.push(at);
      rest -= sizes[at];
    }
    return Math.abs(rest) <= ROUGHLY * sizes[item] ? parts : [];
  };
  const sumOf = (item: number): Sum | undefined => {
    const others = whole - (isPart[item] ? sizes[item] : 0);
    const mayBeOfAll = Math.abs(others - sizes[item]) <= ROUGHLY * sizes[item];
    const all = mayBeOfAll ? items.filter((other) => other !== item && isPart[other]) : [];
    const parts = [all, neighbours(item, -1), neighbours(item, 1)].find((group) =>
      isSumOf(demands[item], group, demands),
    );
    if (!parts) return undefined;
    return {
      parts,
      isOfAll: parts === all,
      isCertain: isBeyondChance(demands[item], parts, demands),
    };
  };

  const totals = new Set<number>();
  for (const item of items.toSorted((a, b) => sizes[a] - sizes[b])) {
    if (!isTotal(item, sizes[item] > 0 ? sumOf(item) : undefined)) continue;
    totals.add(item);
    if (isPart[item]) whole -= sizes[item];
    isPart[item] = false;
  }
  return items.filter((item) => !totals.has(item));
}

/** Subtotals that stand together, before or after all their parts, add up to the same as those do. */
export function subtotalBlockIn(demands: Demands, items: readonly number[]): number[] {
  const sizes = items.map((item) => sizeOf(demands[item]));
  let rest = sizes.reduce((a, b) => a + b, 0) / 2;
  const cut = sizes.findIndex((size) => (rest -= size) < -size / 2);
  const [block, parts] = [items.slice(0, cut), items.slice(cut)].sort(
    (a, b) => a.length - b.length,
  );
  if (block.length < 2 || block.length === parts.length) return [];
  const total = demands[0].map((_, at) => sumAt(demands, block, at));
  // Two large groups of real firms may be close by chance, but not to a unit.
  const addsUp = total.every((own, at) => {
    const sum = sumAt(demands, parts, at);
    return isNear(sum, own) && Math.abs(sum - own) <= 1;
  });
  return addsUp && isBeyondChance(total, parts, demands) ? block : [];
}

/** The items that are the sum of some others, wherever those stand. Among many items, it can miss one. */
export function scatteredSumsIn(demands: Demands, items: readonly number[]): Set<number> {
  const totals = new Set<number>();
  for (const weights of nearRelationsAmong(items.map((item) => demands[item]))) {
    const [[total, ...more], parts] = [1, -1]
      .map((sign) => items.filter((_, at) => sign * weights[at] > 0))
      .sort((a, b) => a.length - b.length);
    if (total === undefined || more.length > 0) continue;
    if (
      isSumOf(demands[total], parts, demands) &&
      isBeyondChance(demands[total], parts, demands, parts.length)
    ) {
      totals.add(total);
    }
  }
  return totals;
}

export function sumAt(demands: Demands, items: readonly number[], at: number): number {
  return items.reduce((sum, item) => sum + demands[item][at], 0);
}

/** How many of its first three digits are significant: 1 in 300, and 3 in 12,345. */
export function digitsIn(value: number): number {
  return value.toExponential(2).replace(/\.|0*e.*/g, "").length;
}

/**
 * Round numbers add up by chance, and so do demands that are shares of one pattern. The more items
 * were `picked` freely to find the sum, the more digits must agree.
 */
function isBeyondChance(
  total: Float64Array,
  parts: readonly number[],
  demands: Demands,
  picked = 1,
): boolean {
  if (parts.length < 2) return false;
  const digits = new Map<number, number>();
  total.forEach((own, at) => {
    const isClose = Math.abs(sumAt(demands, parts, at) - own) <= CLOSELY * own;
    digits.set(own, isClose ? digitsIn(own) : 1);
  });
  const size = sizeOf(total);
  const ownPatterns = parts.filter((part) => {
    const share = sizeOf(demands[part]) / size;
    return !demands[part].every((own, at) => isNear(own, share * total[at], 3 * ROUGHLY));
  });
  const evidence = [...digits.values()].reduce((a, b) => a + b, 0);
  return ownPatterns.length > 1 && evidence >= TELLING_DIGITS + picked * Math.log10(demands.length);
}

function isSumOf(total: Float64Array, parts: readonly number[], demands: Demands): boolean {
  const units = (parts.length + 1) / 2;
  return (
    parts.length > 0 &&
    total.every((own, at) => isNear(sumAt(demands, parts, at), own, ROUGHLY, units))
  );
}

function sizeOf(demand: Float64Array): number {
  let size = 0;
  for (let at = 0; at < demand.length; at++) size += demand[at];
  return size;
}

function isNear(a: number, b: number, roughly = ROUGHLY, units = 1): boolean {
  return Math.abs(a - b) <= Math.max(CLOSELY * b, Math.min(units, roughly * b));
}
