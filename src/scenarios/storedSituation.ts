import { deriveSituation } from "../situation/parseSituation.js";
import { perSeries, type Series, seriesIn } from "../situation/series.js";
import type { Situation } from "../situation/situation.js";

/** A version's content as it comes from the database, with each list of numbers still as text. */
export interface StoredSituation {
  readonly periods: readonly string[];
  readonly players: readonly ({ name: string } & Record<Series, string | null>)[];
}

export function unpack({ periods, players }: StoredSituation): Situation {
  return deriveSituation(
    periods,
    players.map((row) => ({
      name: row.name,
      ...perSeries(seriesIn(row), (series) => parseArray(row[series] as string)),
    })),
  );
}

// JSON has no Infinity, but reads a number that is too large as that.
function parseArray(literal: string): number[] {
  return JSON.parse(`[${literal.slice(1, -1).replaceAll("Infinity", "1e999")}]`) as number[];
}
