import { readings } from "../numbers/readNumber";
import type { SeriesInfo } from "../scenarioPage/catalog";
import { type Cell, type Draft, repeats } from "./draft";

interface Row {
  readonly name: string;
  readonly values: readonly string[];
}

/** One series of a draft, before its entries: a row per firm, and a column per period. */
export interface Matrix {
  readonly info: SeriesInfo;
  readonly players: readonly Row[];
  readonly periods: readonly { readonly name: string }[];
}

export interface Position {
  readonly row: number;
  readonly column: number;
}

export function matrixOf(info: SeriesInfo, saved: readonly Row[], lines: Draft["lines"]): Matrix {
  const usual = info.defaultValue ?? "0";
  const players = lines.player.map(({ name, source, isNew, start }) => ({
    name,
    values: lines.period.map((period) => {
      if (isNew) return start?.[info.series] ?? usual;
      return period.isNew && !repeats(info.series) ? usual : saved[source].values[period.source];
    }),
  }));
  return { info, players, periods: lines.period };
}

export function cellAt(
  { info, players, periods }: Matrix,
  { row, column }: Position,
): Cell & { saved: string } {
  const { name, values } = players[row];
  return { series: info.series, player: name, period: periods[column].name, saved: values[column] };
}

/** An optional series' default, if the text is empty or says so in words, such as "no limit". */
export function defaultIn(
  { defaultValue, defaultMeaning }: SeriesInfo,
  text: string,
): string | undefined {
  const words = ["", defaultMeaning, defaultValue?.toLowerCase()];
  return words.includes(text.trim().toLowerCase()) ? (defaultValue ?? undefined) : undefined;
}

/** Undefined if the text is no value of this series, or could be either of two. */
export function readValue(info: SeriesInfo, text: string): string | undefined {
  const values = readings(text);
  return values.length === 1 ? values[0] : defaultIn(info, text);
}

/** Completes "It must be …". */
export const allowedIn = ({ defaultMeaning }: SeriesInfo): string =>
  `a number from 0 up${defaultMeaning ? `, or “${defaultMeaning}”` : ""}`;
