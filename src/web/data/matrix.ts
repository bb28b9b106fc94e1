import type { Series } from "../generated/operations";
import type { Cell } from "./draft";

/** One series: a row per firm, and a column per period. */
export interface Matrix {
  readonly series: Series;
  readonly players: readonly { readonly name: string; readonly values: readonly string[] }[];
  readonly periods: readonly { readonly label: string }[];
}

export interface Position {
  readonly row: number;
  readonly column: number;
}

export function cellAt(
  { series, players, periods }: Matrix,
  { row, column }: Position,
): Cell & { saved: string } {
  const { name, values } = players[row];
  return { series, player: name, period: periods[column].label, saved: values[column] };
}
