import type { Problems } from "../errors/problems.js";
import type { Path } from "../errors/refusal.js";
import { count, quote } from "../errors/wording.js";
import {
  type BySeries,
  CAPACITY_OF,
  defaultValues,
  howToGive,
  perSeries,
  type Series,
  SERIES_TABLE,
  seriesIn,
} from "./series.js";
import type { ValueOrigin, ValueReader } from "./valueReader.js";

type Given = ArrayLike<string | number | null>;

/** A null, or a list that is left out, stands for the default, or for a cost that is never charged. */
export interface PlayerInput extends Readonly<Partial<Record<Series, Given | null>>> {
  readonly name: string;
  readonly demand: Given;
}

/** A player with one exact value per period in each of its series (see `valuesOf`). */
export interface PlayerValues extends BySeries<Float64Array> {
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
  const gaps: { series: Series; t: number }[] = [];
  const readSeries = (series: Series): Float64Array => {
    const { label, singleValue, isBetweenPeriods, default: usual } = SERIES_TABLE[series];
    const given = player[series] ?? [null];
    const values = defaultValues(series, periods.length);
    const lengths = [
      periods.length,
      ...(isBetweenPeriods ? [periods.length - 1] : []),
      ...(singleValue ? [1] : []),
    ];
    if (!lengths.includes(given.length)) {
      problems.invalid(
        `The ${label} of ${quote(player.name)} has ${count(given.length, "value")} ` +
          `for ${count(periods.length, "period")}. Give ${[...new Set(lengths)].join(" or ")}.`,
        [...field, series],
      );
    }

    let t = 0;
    const origin = (): ValueOrigin => ({
      label: describeValue(series, player.name, periods[t]),
      field: [...field, series, t],
    });
    for (const end = Math.min(given.length, periods.length); t < end; t++) {
      const raw = given[t];
      if (raw !== null) values[t] = reader.read(series, raw, origin);
      else if (!usual) gaps.push({ series, t });
    }
    return given.length === 1 && singleValue === "every period" ? values.fill(values[0]) : values;
  };
  const values = { name: player.name, ...perSeries(seriesIn(player), readSeries) };

  for (const { series, t } of gaps) {
    const isSingle = (player[series]?.length ?? 1) === 1;
    const needed = (isSingle ? [...periods.keys()] : [t]).find((period) =>
      isCharged(values, series, period),
    );
    if (needed === undefined) continue;
    const message = `${describeValue(series, player.name, periods[needed])} is missing. ${howToGive(series)}`;
    problems.invalid(message, [...field, series, ...(player[series] ? [t] : [])]);
  }
  return values;
}

/** False for a cost whose capacity is 0, and for the cost of carrying past the last period. */
export function isCharged(player: BySeries<Float64Array>, series: Series, t: number): boolean {
  const capacity = CAPACITY_OF[series];
  if (SERIES_TABLE[series].isBetweenPeriods && t === player.demand.length - 1) return false;
  return !capacity || player[capacity]?.[t] !== 0;
}
