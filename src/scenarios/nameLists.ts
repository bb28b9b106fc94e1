type Names = readonly string[];

/** Where each of `names` stands in `list`; -1 if it is not there. */
export function positionsOf(names: Names, list: Names): Int32Array {
  const positions = new Map(list.map((name, position) => [name, position]));
  return Int32Array.from(names, (name) => positions.get(name) ?? -1);
}

/** Those of `names` that `list` has too, in the order of `names`. */
export function presentIn(list: Names, names: Names): string[] {
  const known = new Set(list);
  return names.filter((name) => known.has(name));
}

/** Those of `names` that `list` lacks. */
export function missingFrom(list: Names, names: Names): string[] {
  const known = new Set(list);
  return names.filter((name) => !known.has(name));
}

/** Whether the names that both lists have stand in different orders. */
export function inOtherOrder(one: Names, other: Names): boolean {
  const order = presentIn(one, other);
  return presentIn(other, one).some((name, position) => name !== order[position]);
}

/** The pairs of one item of each list that share a key which no other item has. */
export function uniquePairs<T>(
  ones: readonly T[],
  others: readonly T[],
  keyOfOne: (one: T) => string,
  keyOfOther: (other: T) => string,
): [T, T][] {
  if (ones.length === 0 || others.length === 0) return [];
  const [left, right] = [soleHolders(ones, keyOfOne), soleHolders(others, keyOfOther)];
  return [...left].flatMap(([key, one]): [T, T][] => {
    const other = right.get(key);
    return one === undefined || other === undefined ? [] : [[one, other]];
  });
}

function soleHolders<T>(
  items: readonly T[],
  keyOf: (item: T) => string,
): Map<string, T | undefined> {
  const holders = new Map<string, T | undefined>();
  for (const item of items) {
    const key = keyOf(item);
    holders.set(key, holders.has(key) ? undefined : item);
  }
  return holders;
}
