import {
  type BySeries,
  defaultValues,
  isAllDefault,
  seriesIn,
  perSeries,
  type Series,
  SERIES_TABLE,
} from "./series.js";

/**
 * The data of a game, as `parseSituation` accepted it. Never changed, and plain enough to cross
 * to another thread.
 *
 * Each series is a players-by-periods matrix, row after row, of whole numbers below 10^15: the
 * values times ten to the power of `demandPlaces` or `costPlaces`. An optional series can also hold
 * Infinity, and is absent if every value is its default.
 */
export interface Situation extends Readonly<BySeries<Float64Array>> {
  readonly players: readonly string[];
  readonly periods: readonly string[];
  readonly demandPlaces: number;
  readonly costPlaces: number;
}

/** The situation of some of its players, in the order given. */
export function withPlayers(situation: Situation, players: readonly number[]): Situation {
  const width = situation.periods.length;
  const matrices = perSeries(seriesIn(situation), (series) => {
    const matrix = new Float64Array(players.length * width);
    players.forEach((player, row) => matrix.set(scaledRow(situation, series, player), row * width));
    return matrix;
  });
  const { periods, demandPlaces, costPlaces } = situation;
  const names = players.map((player) => situation.players[player]);
  return { players: names, periods, demandPlaces, costPlaces, ...withoutDefaults(matrices) };
}

/** Leaves out the optional series that have only their default. */
export function withoutDefaults(lists: BySeries<Float64Array>): BySeries<Float64Array> {
  const inUse = seriesIn(lists).filter(
    (series) => !isAllDefault(series, lists[series] as Float64Array),
  );
  return perSeries(inUse, (series) => lists[series] as Float64Array);
}

/** One player's scaled whole numbers, as a view into the matrix if there is one. */
export function scaledRow(situation: Situation, series: Series, player: number): Float64Array {
  const width = situation.periods.length;
  return (
    situation[series]?.subarray(player * width, (player + 1) * width) ??
    defaultValues(series, width)
  );
}

export function scaledAt(situation: Situation, series: Series, player: number, t: number): number {
  return (
    situation[series]?.[player * situation.periods.length + t] ??
    SERIES_TABLE[series].default?.value ??
    0
  );
}

/**
 * One player's values as they were given. Having at most 15 digits, each survives as a double:
 * `===` compares two exactly, and `String` prints one exactly, in plain notation.
 */
export function valuesOf(situation: Situation, series: Series, player: number): Float64Array {
  const scale = scaleOf(situation, series);
  const values = scaledRow(situation, series, player).slice();
  for (let t = 0; t < values.length; t++) values[t] /= scale;
  return values;
}

/** One value, exact in the same way. */
export function valueAt(situation: Situation, series: Series, player: number, t: number): number {
  return scaledAt(situation, series, player, t) / scaleOf(situation, series);
}

function scaleOf(situation: Situation, series: Series): number {
  const isMoney = SERIES_TABLE[series].unit === "money";
  return 10 ** (isMoney ? situation.costPlaces : situation.demandPlaces);
}
