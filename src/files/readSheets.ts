import type { Path } from "../errors/refusal.js";
import type { DecimalMark } from "../numbers/typedNumbers.js";
import { type ParsedSituation, parseSituation } from "../situation/parseSituation.js";
import { describeValue } from "../situation/readPlayer.js";
import { perSeries, REQUIRED_SERIES, type RequiredSeries as Series } from "../situation/series.js";
import { findLayout } from "./layouts/findLayout.js";
import { isNeverCharged, type Layout } from "./layouts/layout.js";
import { type Findings, problemAt } from "./sheets/findings.js";
import { NumberReader } from "./sheets/numberReader.js";
import { cellAt, type CellRef, isFilled, locationOf, type Sheet } from "./sheets/sheet.js";
import { playersWithoutTotals } from "./totals.js";

/** The situation in the cells of a CSV file or a workbook. */
export function readSheets(
  sheets: readonly Sheet[],
  decimalMark: DecimalMark | undefined,
  findings: Findings,
): ParsedSituation {
  const layout = findLayout(sheets, findings);
  const numbers = new NumberReader(valuePlaces(layout), decimalMark, findings);
  const kept = playersWithoutTotals(layout, numbers, findings);
  const periods = layout.periods.map(({ text }) => text);

  const players = kept.map((player) => {
    layout.reportMissingRows(player);
    const name = layout.players[player].text;
    // What was reported stands in as 0, so that the validator can still check the rest.
    const readSeries = (series: Series): (string | number)[] =>
      periods.map((label, period) => {
        const place = layout.placeOf(player, series, period);
        if (!place) return 0;
        if (!isFilled(cellAt(place)) && isNeverCharged(series, period, periods.length)) return 0;
        return numbers.read(place, () => describeValue(series, name, label)) ?? 0;
      });
    return { name, ...perSeries(REQUIRED_SERIES, readSeries) };
  });

  const placeOfField = ([list, index, series, period]: Path): CellRef | undefined => {
    if (list === "periods") return layout.periods[index as number]?.place;
    const player = kept[index as number];
    if (period === undefined) return layout.players[player]?.place;
    return layout.placeOf(player, series as Series, period as number);
  };
  return findings.conclude(
    () => parseSituation({ periods, players }),
    ({ field, message }) => {
      const place = placeOfField(field);
      return problemAt(place ? locationOf(place) : {}, message);
    },
  );
}

function* valuePlaces(layout: Layout): Iterable<CellRef> {
  for (const player of layout.players.keys()) {
    for (const series of REQUIRED_SERIES) {
      for (const period of layout.periods.keys()) {
        const place = layout.placeOf(player, series, period);
        if (place) yield place;
      }
    }
  }
}
