import { perSeries, type Series, SERIES_LABELS } from "../situation.js";
import type { Path, Problems } from "./problems.js";
import { count, quote } from "./text.js";
import type { ValueReader } from "./valueReader.js";

export interface PlayerInput extends Readonly<Record<Series, ArrayLike<string | number>>> {
  readonly name: string;
}

/** A player with one exact value per period in each series (see `valuesOf`). */
export interface PlayerValues extends Record<Series, Float64Array> {
  readonly name: string;
}

export function describeValue(series: Series, player: string, period: string): string {
  return `The ${SERIES_LABELS[series]} of ${quote(player)} in period ${quote(period)}`;
}

/** Reads a player's four lists, filling in the short forms that costs may take. */
export function readPlayer(
  player: PlayerInput,
  periods: readonly string[],
  field: Path,
  reader: ValueReader,
  problems: Problems,
): PlayerValues {
  const readSeries = (series: Series): Float64Array => {
    const given = player[series];
    const values = new Float64Array(periods.length);
    const lengths = acceptedLengths(series, periods.length);
    if (!lengths.includes(given.length)) {
      problems.invalid(
        `The ${SERIES_LABELS[series]} of ${quote(player.name)} has ${count(given.length, "value")} ` +
          `for ${count(periods.length, "period")}. Give ${[...new Set(lengths)].join(" or ")}.`,
        [...field, series],
      );
    }

    let t = 0;
    const place = (): { label: string; field: Path } => ({
      label: describeValue(series, player.name, periods[t]),
      field: [...field, series, t],
    });
    for (const end = Math.min(given.length, periods.length); t < end; t++) {
      values[t] = reader.read(given[t], place);
    }
    return given.length === 1 ? values.fill(values[0]) : values;
  };
  return { name: player.name, ...perSeries(readSeries) };
}

function acceptedLengths(series: Series, periodCount: number): number[] {
  if (series === "demand") return [periodCount];
  if (series === "productionCost") return [periodCount, 1];
  // The last period's holding and backlog costs are never charged.
  return [periodCount, periodCount - 1, 1];
}
