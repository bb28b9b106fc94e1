import { type FileLocation, type Problem, Refusal } from "../errors/refusal.js";
import type { ParsedSituation } from "../situation/parseSituation.js";
import { SERIES, snakeCase } from "../situation/series.js";
import type { Situation } from "../situation/situation.js";

export type FileLayout =
  | "LONG"
  | "WIDE"
  | "TIDY"
  | "PLAYERS_AS_COLUMNS"
  | "TABLE_PER_SERIES"
  | "TABLE_PER_PLAYER"
  | "SITUATION";

/** A column's heading, or a name of a series or a sheet: whatever the option `columns` can map. */
export interface HeadingReading {
  readonly heading: string;
  readonly location: FileLocation;
  readonly meaning?: string;
  /** Where a column holds the values of one player or period. */
  readonly player?: string;
  readonly period?: string;
  isRead: boolean;
  /** The first few different values, of a column that holds none of a series. */
  readonly values: readonly string[];
  /** Whether rows that are otherwise for the same player and period differ in it. */
  tellsRowsApart: boolean;
}

export interface Omission {
  readonly reason: string;
  readonly text: string;
  readonly location: FileLocation;
}

/** How a file was read. It is filled in step by step, so a refused file has what was known by then. */
export interface FileReading {
  format?: "CSV" | "XLSX" | "JSON";
  encoding?: string;
  layout?: FileLayout;
  readonly columns: HeadingReading[];
  readonly seriesNames: HeadingReading[];
  players: readonly string[];
  periods: readonly string[];
  readonly leftOut: Omission[];
  /** The header and the first rows below it. */
  rows: readonly (readonly string[])[];
}

/** What the option `columns` offers. */
export const MEANINGS: readonly string[] = [
  ...["player", "period", "year", "series", "value"],
  ...SERIES.map(snakeCase),
  ...["opening_stock", "ignore", "keep"],
];

/** The most headings, and the most omissions, that a reading lists. */
export const MAX_LISTED = 200;

export interface FileOutcome {
  readonly reading: FileReading;
  readonly situation?: Situation;
  readonly warnings: readonly string[];
  /** Why there is no situation, each with its place. */
  readonly problems: readonly Problem[];
}

/** The situation of a file that was accepted. Throws a `Refusal` for any other. */
export function accepted({ situation, warnings, problems }: FileOutcome): ParsedSituation {
  if (!situation) throw new Refusal(problems);
  return { situation, warnings };
}
