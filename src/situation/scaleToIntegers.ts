import type { Problems } from "../errors/problems.js";
import { count } from "../errors/wording.js";
import { describeValue, type PlayerValues } from "./readPlayer.js";
import {
  defaultValues,
  perSeries,
  rowsInUnit,
  type Series,
  SERIES_TABLE,
  seriesIn,
} from "./series.js";
import { type Situation, withoutDefaults } from "./situation.js";
import { MAX_PLACES, MAX_SCALED } from "./valueReader.js";

/** Puts quantities on one scale and costs on another, each with the fewest places that hold them. */
export function scaleToIntegers(
  players: readonly PlayerValues[],
  periods: readonly string[],
  problems: Problems,
): Situation {
  const demandPlaces = fewestPlaces(rowsInUnit("quantity", players));
  const costPlaces = fewestPlaces(rowsInUnit("money", players));

  const scaleSeries = (series: Series): Float64Array => {
    const isMoney = SERIES_TABLE[series].unit === "money";
    const [places, kind] = isMoney
      ? [costPlaces, "costs"]
      : [demandPlaces, series === "demand" ? "demands" : "quantities"];
    const scale = 10 ** places;
    const matrix = defaultValues(series, players.length * periods.length);
    players.forEach(({ name, [series]: values = [] }, player) => {
      for (let t = 0; t < values.length; t++) {
        const scaled = Math.round(values[t] * scale);
        matrix[player * values.length + t] = scaled;
        if (scaled < MAX_SCALED || scaled === Infinity) continue;
        problems.invalid(
          `${describeValue(series, name, periods[t])} is ${values[t]}, which needs more than 15 digits beside ` +
            `${kind} that have ${count(places, "decimal place")}. Use a larger unit, or round those ${kind}.`,
          ["players", player, series, t],
        );
      }
    });
    return matrix;
  };

  const names = players.map((player) => player.name);
  return {
    players: names,
    periods,
    demandPlaces,
    costPlaces,
    ...withoutDefaults(perSeries(seriesIn(...players), scaleSeries)),
  };
}

function fewestPlaces(rows: readonly Float64Array[]): number {
  let places = 0;
  let scale = 1;
  for (const row of rows) {
    for (let t = 0; t < row.length; t++) {
      // A value too large for the scale fits no better with more places; the caller reports it.
      while (
        places < MAX_PLACES &&
        row[t] * scale < MAX_SCALED &&
        Math.round(row[t] * scale) / scale !== row[t]
      ) {
        places++;
        scale *= 10;
      }
    }
  }
  return places;
}
