import {
  perSeries,
  REQUIRED_SERIES,
  type RequiredSeries as Series,
  SERIES_TABLE,
  snakeCase,
} from "../../situation/series.js";
import { type Cell, textOf } from "../sheets/sheet.js";

export type ColumnKind = "player" | "period" | "series" | Series;

export interface Meaning {
  readonly kind: ColumnKind;
  /** Of two headings with one kind, the lower rank wins. */
  readonly rank: number;
}

/** What an export and the messages call each kind. */
export const HEADINGS: Readonly<Record<ColumnKind, string>> = {
  player: "player",
  period: "period",
  series: "series",
  ...perSeries(REQUIRED_SERIES, snakeCase),
};

// Each string is a rank. A bare "production" may be a quantity, so it yields to "production cost".
const SYNONYMS: Record<ColumnKind, readonly string[]> = {
  player: ["player", "firm", "company", "plant", "factory", "site", "member", "name"],
  period: ["period timeperiod", "date", "day", "week", "month", "quarter", "year", "time"],
  series: ["series", "measure", "metric", "variable", "parameter"],
  ...perSeries(REQUIRED_SERIES, (series) => SERIES_TABLE[series].headings),
};

const MEANINGS = new Map<string, Meaning>(
  Object.entries(SYNONYMS).flatMap(([kind, ranks]) =>
    ranks.flatMap((words, rank) =>
      words.split(" ").map((word) => [word, { kind: kind as ColumnKind, rank }] as const),
    ),
  ),
);

const LONGEST_HEADING = 100;
const BRACKETED = /[([{].*[)\]}]/gs;
const AFFIXES = /^unit|(?:(?:per)?units?|per(?:period|day|week|month)|name|id|number|no|qty)+$/g;

/** What a heading stands for, whatever its case, spacing, plural or unit in brackets. */
export function meaningOf(cell?: Cell): Meaning | undefined {
  const text = textOf(cell);
  if (text.length > LONGEST_HEADING) return undefined;
  const word = text
    .toLowerCase()
    .replace(BRACKETED, "")
    .replace(/[^\p{L}\d]/gu, "");
  const stem = word.replace(AFFIXES, "");
  return (
    MEANINGS.get(word) ??
    MEANINGS.get(stem) ??
    MEANINGS.get(stem.replace(/ies$/, "y").replace(/s$/, ""))
  );
}

export function seriesOf(cell?: Cell): Series | undefined {
  const kind = meaningOf(cell)?.kind;
  return REQUIRED_SERIES.find((series) => series === kind);
}
