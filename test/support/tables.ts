import fc from "fast-check";
import { parseSituation } from "../../src/situation/parseSituation.js";
import { SERIES } from "../../src/situation/series.js";
import { valueAt } from "../../src/situation/situation.js";

// A plain model of a situation for diff and merge: its names, and a map of its values.

export const keyOf = (player, period, series) => `${player}/${period}/${series}`;

/**
 * Names are single letters, given as strings. Values not in `values` are 1, but each player and period
 * has a production cost of its own, so that nothing looks like a rename.
 */
export function table(players, periods, values = {}) {
  const usual = (name, period, series) =>
    series === "productionCost" ? name.charCodeAt(0) + period.charCodeAt(0) / 1000 : 1;
  const row = (name, series) =>
    [...periods].map(
      (period) => values[keyOf(name, period, series)] ?? usual(name, period, series),
    );
  return parseSituation({
    periods: [...periods],
    players: [...players].map((name) => ({
      name,
      ...Object.fromEntries(SERIES.map((series) => [series, row(name, series)])),
    })),
  }).situation;
}

export function cellsOf(situation) {
  const entries = situation.players.flatMap((name, player) =>
    situation.periods.flatMap((period, t) =>
      SERIES.map((series) => [keyOf(name, period, series), valueAt(situation, series, player, t)]),
    ),
  );
  return Object.fromEntries(entries);
}

/** A few values that differ from 1, among players A to D and periods 1 to 4. */
export const someValues = fc.dictionary(
  fc
    .tuple(
      fc.constantFrom(..."ABCD"),
      fc.constantFrom(..."1234"),
      fc.constantFrom("demand", "holdingCost", "storageCapacity"),
    )
    .map((key) => keyOf(...key)),
  fc.constantFrom(0, 2, 0.25),
  { maxKeys: 5 },
);

/** Situations that overlap much. Most keep the usual order of periods. */
export const tables = fc
  .tuple(
    fc.shuffledSubarray([..."ABCD"], { minLength: 3 }),
    fc.oneof(
      { weight: 3, arbitrary: fc.subarray([..."1234"], { minLength: 3 }) },
      fc.shuffledSubarray([..."1234"], { minLength: 3 }),
    ),
    someValues,
  )
  .map((parts) => table(...parts));
