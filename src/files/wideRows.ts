import { isAllDefault, type Series, seriesIn, snakeCase } from "../situation/series.js";
import { type Situation, valuesOf } from "../situation/situation.js";
import { escapeLabel } from "./sheets/labels.js";

/** A situation in the wide layout, header first. */
export function* wideRows(situation: Situation): Iterable<(string | number)[]> {
  yield ["player", "series", ...situation.periods.map(escapeLabel)];
  for (const [player, name] of situation.players.entries()) {
    for (const [series, values] of exportedSeries(situation, player)) {
      yield [escapeLabel(name), snakeCase(series), ...values];
    }
  }
}

/** A player's series, less those that have only their default. No format has a number for Infinity, so it is text. */
export function exportedSeries(
  situation: Situation,
  player: number,
): [Series, (string | number)[]][] {
  return seriesIn(situation)
    .map((series) => [series, valuesOf(situation, series, player)] as const)
    .filter(([series, values]) => !isAllDefault(series, values))
    .map(([series, values]) => [
      series,
      Array.from(values, (value) => (value === Infinity ? "Infinity" : value)),
    ]);
}
