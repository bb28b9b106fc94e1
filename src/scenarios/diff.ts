import { lazy } from "../helpers/lazy.js";
import { seriesIn, type Series } from "../situation/series.js";
import { type Situation, valueAt, valuesOf } from "../situation/situation.js";
import { inOtherOrder, missingFrom, positionsOf } from "./nameLists.js";

export interface CellChange {
  readonly player: string;
  readonly period: string;
  readonly series: Series;
  readonly before: number;
  readonly after: number;
}

/** What differs between two situations, matching players by name and periods by label. */
export class Diff {
  readonly addedPlayers: string[];
  readonly removedPlayers: string[];
  readonly addedPeriods: string[];
  readonly removedPeriods: string[];
  readonly periodsReordered: boolean;
  private readonly series: readonly Series[];
  private readonly oldPlayers: Int32Array;
  private readonly oldPeriods: Int32Array;

  constructor(
    private readonly before: Situation,
    private readonly after: Situation,
  ) {
    this.addedPlayers = missingFrom(before.players, after.players);
    this.removedPlayers = missingFrom(after.players, before.players);
    this.addedPeriods = missingFrom(before.periods, after.periods);
    this.removedPeriods = missingFrom(after.periods, before.periods);
    this.periodsReordered = inOtherOrder(before.periods, after.periods);
    this.series = seriesIn(before, after);
    this.oldPlayers = positionsOf(after.players, before.players);
    this.oldPeriods = positionsOf(after.periods, before.periods);
  }

  get cellCount(): number {
    return this.changedCells().length;
  }

  /** Changed values of the players and periods that both have: by player, then period, then series. */
  cells(offset: number, limit: number): CellChange[] {
    const { before, after } = this;
    return this.changedCells()
      .slice(offset, offset + limit)
      .map((cell) => {
        const series = this.series[cell % this.series.length];
        const { players: player, periods: t } = this.locate(cell);
        return {
          player: after.players[player],
          period: after.periods[t],
          series,
          before: valueAt(before, series, this.oldPlayers[player], this.oldPeriods[t]),
          after: valueAt(after, series, player, t),
        };
      });
  }

  /** The players, or the periods, that have a changed value. */
  edited(axis: "players" | "periods"): string[] {
    const positions = new Set(this.changedCells().map((cell) => this.locate(cell)[axis]));
    return this.after[axis].filter((_, position) => positions.has(position));
  }

  private locate(cell: number): { players: number; periods: number } {
    const playerPeriod = Math.floor(cell / this.series.length);
    const periodCount = this.oldPeriods.length;
    return { players: Math.floor(playerPeriod / periodCount), periods: playerPeriod % periodCount };
  }

  /** Changed cells, each as its index among all the cells of `after`, as there may be millions. */
  private readonly changedCells: () => number[] = lazy(() => {
    const changed: number[] = [];
    this.oldPlayers.forEach((oldPlayer, player) => {
      if (oldPlayer < 0) return;
      const was = this.series.map((series) => valuesOf(this.before, series, oldPlayer));
      const is = this.series.map((series) => valuesOf(this.after, series, player));
      this.oldPeriods.forEach((oldPeriod, t) => {
        for (let series = 0; oldPeriod >= 0 && series < this.series.length; series++) {
          if (was[series][oldPeriod] === is[series][t]) continue;
          changed.push((player * this.oldPeriods.length + t) * this.series.length + series);
        }
      });
    });
    return changed;
  });
}
