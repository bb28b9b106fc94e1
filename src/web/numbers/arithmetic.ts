import { Decimal } from "../../numbers/decimal";

// Arithmetic on decimal strings, because the API's amounts can exceed what a double holds exactly.

const exact = (decimal: string): Decimal => Decimal.from(decimal);

export const sum = (decimals: readonly string[]): string =>
  String(Decimal.sum(decimals.map(exact)));
export const minus = (a: string, b: string): string => String(exact(a).minus(exact(b)));
export const times = (a: string, b: string): string => String(exact(a).times(exact(b)));
export const isBelow = (a: string, b: string): boolean => exact(a).compare(exact(b)) < 0;
/** For a percentage or a drawing. A share of nothing is 0. */
export const ratio = (part: string, whole: string): number =>
  whole === "0" ? 0 : Number(part) / Number(whole);
export const magnitude = (decimal: string): string => String(exact(decimal).abs());
export const round = (decimal: string, places: number): string =>
  String(exact(decimal).round(places));

export function descending<Item>(items: readonly Item[], size: (item: Item) => string): Item[] {
  return items.toSorted((a, b) => exact(size(b)).compare(exact(size(a))));
}
