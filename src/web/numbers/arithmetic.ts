import Big from "big.js";

// Arithmetic on decimal strings, because the API's amounts can exceed what a double holds exactly.

export const sum = (decimals: readonly string[]): string =>
  decimals.reduce((total, decimal) => total.plus(decimal), Big(0)).toFixed();
export const minus = (a: string, b: string): string => Big(a).minus(b).toFixed();
export const times = (a: string, b: string): string => Big(a).times(b).toFixed();
export const isBelow = (a: string, b: string): boolean => Big(a).lt(b);
/** For a percentage or a drawing. A share of nothing is 0. */
export const ratio = (part: string, whole: string): number =>
  whole === "0" ? 0 : Number(part) / Number(whole);
export const magnitude = (decimal: string): string => Big(decimal).abs().toFixed();

export function descending<Item>(items: readonly Item[], size: (item: Item) => string): Item[] {
  return items.toSorted((a, b) => Big(size(b)).cmp(size(a)));
}
