import type { Path } from "../../errors/refusal.js";
import type { DecimalMark } from "../../numbers/typedNumbers.js";
import { type ParsedSituation, parseSituation } from "../../situation/parseSituation.js";
import type { Series } from "../../situation/series.js";
import { forbidWhatHasNoCost } from "../missingCosts.js";
import { orderPeriods } from "../periods/orderPeriods.js";
import type { Findings } from "../sheets/findings.js";
import { problemAt } from "../sheets/places.js";
import { NumberReader } from "../sheets/numberReader.js";
import { type CellRef, isBlank, locationOf } from "../sheets/sheet.js";
import { checkHeadings } from "./checkHeadings.js";
import { spellingAdvice } from "./labelIndex.js";
import { PlayerReader } from "./playerReader.js";
import type { Records } from "./records.js";
import { withoutTotals } from "./totals.js";

/** The one set of checks between the records of any layout and a situation. */
export function checkRecords(
  records: Records,
  decimalMark: DecimalMark | undefined,
  findings: Findings,
): ParsedSituation {
  const numbers = new NumberReader(records.places(), decimalMark, findings);
  const { players, periods: found } = withoutTotals(records, numbers, findings);
  const listed = withoutEmptyEnds(records, found, findings);
  const labelsOf = (periods: readonly number[]): string[] =>
    periods.map((period) => records.periods[period].text);
  const isFinal = records.sourcesInUse.some(({ table }) => table.isExport);
  const { order, length } = orderPeriods(
    labelsOf(listed),
    { isShared: isOrderShared(records, players, listed), isFinal },
    findings,
  );
  const periods = order.map((at) => listed[at]);
  findings.reading.periods = labelsOf(periods);
  findings.reading.players = players.map((player) => records.players[player].text);
  checkHeadings(records.sourcesInUse, length, findings);

  const reader = new PlayerReader(records, periods, numbers, findings);
  const drafts = players.map((player) => reader.read(player));
  forbidWhatHasNoCost(drafts, findings);

  const placeOf = ([list, index, series, t]: Path): CellRef | undefined => {
    if (list === "periods") return records.periods[periods[index as number]]?.place;
    if (index === undefined || series === "name") {
      return records.players[players[index as number]]?.place;
    }
    const { places } = reader.placesOf(series as Series, players[index as number]);
    return (
      places[(t as number) ?? 0] ??
      (series === "receipts"
        ? reader.placesOf("openingStock", players[index as number]).places[0]
        : undefined)
    );
  };
  return findings.conclude(
    () => parseSituation({ periods: labelsOf(periods), players: drafts }),
    ({ field, message }) => {
      const place = placeOf(field);
      const player =
        field[0] === "players" ? records.players[players[field[1] as number]] : undefined;
      if (place || !player) return problemAt(place ? locationOf(place) : {}, message);
      return problemAt(
        locationOf(player.place),
        `${message} The file has no cell for it: add its row, or ${spellingAdvice(player, records.players)}`,
      );
    },
  );
}

/** A form may have columns for months that the plan does not reach. */
function withoutEmptyEnds(
  records: Records,
  periods: readonly number[],
  findings: Findings,
): number[] {
  const { measures } = records;
  const isUsed = (period: number): boolean =>
    records.players.some((_, player) =>
      measures.some((measure) => !isBlank(records.cellOf(measure, player, period))),
    );
  const [first, last] = [periods.findIndex(isUsed), periods.findLastIndex(isUsed)];
  return periods.filter((period, at) => {
    if (first < 0 || (at >= first && at <= last)) return true;
    const { text, place } = records.periods[period];
    findings.leaveOut("periods without any value", text, locationOf(place));
    return false;
  });
}

/** Whether every player's rows come in the order of these periods. */
function isOrderShared(
  records: Records,
  players: readonly number[],
  periods: readonly number[],
): boolean {
  return players.every((player) => {
    let above = 0;
    return periods.every((period) => {
      const row = records.placeOf("demand", player, period)?.row.number ?? above;
      const isBelow = row >= above;
      above = row;
      return isBelow;
    });
  });
}
