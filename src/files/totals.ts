import { quote } from "../errors/wording.js";
import type { Layout } from "./layouts/layout.js";
import { describePlace, type Findings } from "./sheets/findings.js";
import { isSummary } from "./sheets/labels.js";
import type { NumberReader } from "./sheets/numberReader.js";
import { cellAt, textOf } from "./sheets/sheet.js";

// Totals are often saved rounded.
const TOLERANCE = 1e-3;

/**
 * The players that are not totals. A row is dropped only if both its name and its demand say that
 * it sums up the others. If just one does, it stays, with a warning: a firm may be called Total.
 */
export function playersWithoutTotals(
  layout: Layout,
  numbers: NumberReader,
  findings: Findings,
): number[] {
  const { players, periods } = layout;
  const demand = players.map((_, player) =>
    periods.map((_, period) => {
      const place = layout.placeOf(player, "demand", period);
      return Number(place && numbers.peek(cellAt(place)));
    }),
  );
  const named = players.map(({ place }) => isSummary(textOf(cellAt(place))));
  const firms = demand.filter((_, player) => !named[player]);
  const sums = periods.map((_, period) => sum(firms.map((own) => own[period])));

  const last = periods.length - 1;
  if (last > 2 && sums[last] > 0 && firms.every((own) => isNear(2 * own[last], sum(own)))) {
    findings.warn(
      `The demand in period ${quote(periods[last].text)} (${describePlace(periods[last].place)}) ` +
        "is the sum of the other periods'. If it is a total, delete it.",
    );
  }

  return [...players.keys()].filter((player) => {
    // A firm's own demand is part of the sums.
    const times = named[player] ? 1 : 2;
    const addsUp = demand[player].every((own, period) => isNear(times * own, sums[period]));
    const item = `${describePlace(players[player].place)} (${quote(players[player].text)})`;
    const isTotal = named[player] && addsUp && firms.length > 0;
    if (isTotal) findings.note("Ignored totals", item);
    else if (named[player] || (addsUp && firms.length > 2 && sum(sums) > 0)) {
      findings.note("Kept as a player what looks like a total, to be deleted if it is one", item);
    }
    return !isTotal;
  });
}

function sum(terms: number[]): number {
  return terms.reduce((total, term) => total + term, 0);
}

function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) <= TOLERANCE * b;
}
