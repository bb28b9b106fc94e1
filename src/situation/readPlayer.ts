import type { Problems } from "../errors/problems.js";
import type { Path } from "../errors/refusal.js";
import { count, quote } from "../errors/wording.js";
import { perSeries, type Series, SERIES_TABLE } from "./series.js";
import type { ValueReader } from "./valueReader.js";

export interface PlayerInput extends Readonly<Record<Series, ArrayLike<string | number>>> {
  readonly name: string;
}

/** A player with one exact value per period in each series (see `valuesOf`). */
export interface PlayerValues extends Record<Series, Float64Array> {
  readonly name: string;
}

export function describeValue(series: Series, player: string, period: string): string {
  return `The ${SERIES_TABLE[series].label} of ${quote(player)} in period ${quote(period)}`;
}

/** Reads a player's lists, and fills in those that are given in a short form. */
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
        `The ${SERIES_TABLE[series].label} of ${quote(player.name)} has ${count(given.length, "value")} ` +
          `for ${count(periods.length, "period")}. Give ${[...new Set(lengths)].join(" or ")}.`,
        [...field, series],
      );
    }

    let t = 0;
    const origin = (): { label: string; field: Path } => ({
      label: describeValue(series, player.name, periods[t]),
      field: [...field, series, t],
    });
    for (const end = Math.min(given.length, periods.length); t < end; t++) {
      values[t] = reader.read(given[t], origin);
    }
    return given.length === 1 ? values.fill(values[0]) : values;
  };
  return { name: player.name, ...perSeries(readSeries) };
}

function acceptedLengths(series: Series, periodCount: number): number[] {
  const { isBetweenPeriods, canBeConstant } = SERIES_TABLE[series];
  return [
    periodCount,
    ...(isBetweenPeriods ? [periodCount - 1] : []),
    ...(canBeConstant ? [1] : []),
  ];
}
