import { REQUIRED_SERIES } from "../situation/series.js";
import { type Situation, valuesOf } from "../situation/situation.js";
import { HEADINGS } from "./layouts/headings.js";
import { escapeLabel } from "./sheets/labels.js";

/** A situation in the wide layout, header first. */
export function* wideRows(situation: Situation): Iterable<(string | number)[]> {
  yield [HEADINGS.player, HEADINGS.series, ...situation.periods.map(escapeLabel)];
  for (const [player, name] of situation.players.entries()) {
    for (const series of REQUIRED_SERIES) {
      yield [escapeLabel(name), HEADINGS[series], ...valuesOf(situation, series, player)];
    }
  }
}
