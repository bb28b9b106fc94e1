import { lazy } from "../helpers/lazy.js";
import { seriesIn, type Series } from "../situation/series.js";
import { type Situation, valueAt, valuesOf } from "../situation/situation.js";
import type { Axis, Match } from "./match.js";
import { missingFrom } from "./nameLists.js";

export interface CellChange {
  readonly player: string;
  readonly period: string;
  readonly series: Series;
  readonly before: number;
  readonly after: number;
}

export interface Rename {
  readonly from: string;
  readonly to: string;
}

/** What differs between two situations. One that is renamed also counts as removed and added. */
export class Diff {
  readonly addedPlayers: string[];
  readonly removedPlayers: string[];
  readonly renamedPlayers: Rename[];
  readonly playersReordered: boolean;
  readonly addedPeriods: string[];
  readonly removedPeriods: string[];
  readonly renamedPeriods: Rename[];
  readonly periodsReordered: boolean;
  private readonly series: readonly Series[];

  constructor(
    private readonly before: Situation,
    private readonly after: Situation,
    readonly match: Match,
  ) {
    this.series = seriesIn(before, after);
    [this.addedPlayers, this.removedPlayers, this.renamedPlayers, this.playersReordered] =
      this.compare("players");
    [this.addedPeriods, this.removedPeriods, this.renamedPeriods, this.periodsReordered] =
      this.compare("periods");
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
          before: valueAt(before, series, this.match.players[player], this.match.periods[t]),
          after: valueAt(after, series, player, t),
        };
      });
  }

  /** The positions in `after` of the players, or the periods, that have a changed value. */
  edited(axis: Axis): Set<number> {
    return new Set(this.changedCells().map((cell) => this.locate(cell)[axis]));
  }

  private compare(
    axis: Axis,
  ): [added: string[], removed: string[], renamed: Rename[], isReordered: boolean] {
    const [before, after, positions] = [this.before[axis], this.after[axis], this.match[axis]];
    const unchanged = after.filter((name, now) => before[positions[now]] === name);
    const renamed = after
      .map((to, now) => ({ from: before[positions[now]] ?? to, to }))
      .filter(({ from, to }) => from !== to);
    const order = positions.filter((old) => old >= 0);
    const isReordered = order.some((old, rank) => old < order[rank - 1]);
    return [missingFrom(unchanged, after), missingFrom(unchanged, before), renamed, isReordered];
  }

  private locate(cell: number): { players: number; periods: number } {
    const playerPeriod = Math.floor(cell / this.series.length);
    const periodCount = this.match.periods.length;
    return { players: Math.floor(playerPeriod / periodCount), periods: playerPeriod % periodCount };
  }

  /** Changed cells, each as its index among all the cells of `after`, as there may be millions. */
  private readonly changedCells: () => number[] = lazy(() => {
    const changed: number[] = [];
    this.match.players.forEach((oldPlayer, player) => {
      if (oldPlayer < 0) return;
      const was = this.series.map((series) => valuesOf(this.before, series, oldPlayer));
      const is = this.series.map((series) => valuesOf(this.after, series, player));
      this.match.periods.forEach((oldPeriod, t) => {
        for (let series = 0; oldPeriod >= 0 && series < this.series.length; series++) {
          if (was[series][oldPeriod] === is[series][t]) continue;
          changed.push((player * this.match.periods.length + t) * this.series.length + series);
        }
      });
    });
    return changed;
  });
}
