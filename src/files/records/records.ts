import { type Cell, cellAt, type CellRef, type Row } from "../sheets/sheet.js";
import type { Meaning } from "../tables/headings.js";
import type { Table, ValueColumn } from "../tables/table.js";
import type { Measure } from "../tables/vocabulary.js";
import type { IndexedLabel } from "./labelIndex.js";

/** In place of a player or a period, where a value is given once for them all. */
export const EVERY = -1;

/** The column that some records come from, and the heading that names their series. */
export interface Source {
  readonly table: Table;
  readonly value: ValueColumn;
  readonly meaning: Meaning<Measure>;
}

/**
 * What every layout is turned into: for a series, a player and a period, at most one cell.
 * There may be millions, so a record is only a row and a source, by their numbers.
 */
export class Records {
  readonly sources: Source[] = [];
  private readonly rows: Row[] = [];
  private readonly slots = new Map<Measure, Int32Array>();

  constructor(
    readonly players: readonly IndexedLabel[],
    readonly periods: readonly IndexedLabel[],
  ) {}

  has(measure: Measure): boolean {
    return this.slots.has(measure);
  }

  /** `source` is a position in `sources`. */
  set(source: number, row: Row, player: number, period: number): void {
    const { kind } = this.sources[source].meaning;
    let slots = this.slots.get(kind);
    if (!slots) {
      this.slots.set(kind, (slots = new Int32Array(this.indexOf(this.players.length, EVERY))));
    }
    if (this.rows[this.rows.length - 1] !== row) this.rows.push(row);
    const index = this.indexOf(player, period);
    slots[index] = this.rows.length;
    slots[index + 1] = source;
  }

  sourceOf(measure: Measure, player: number, period: number): Source | undefined {
    const [slots, index] = [this.slots.get(measure), this.indexOf(player, period)];
    return slots?.[index] ? this.sources[slots[index + 1]] : undefined;
  }

  placeOf(measure: Measure, player: number, period: number): CellRef | undefined {
    const slots = this.slots.get(measure);
    const index = this.indexOf(player, period);
    if (!slots?.[index]) return undefined;
    const { table, value } = this.sources[slots[index + 1]];
    return { sheet: table.sheet, row: this.rows[slots[index] - 1], column: value.column.index };
  }

  cellOf(measure: Measure, player: number, period: number): Cell | undefined {
    const place = this.placeOf(measure, player, period);
    return place && cellAt(place);
  }

  *places(): Iterable<CellRef> {
    for (let player = EVERY; player < this.players.length; player++) {
      for (const measure of this.slots.keys()) {
        for (let period = EVERY; period < this.periods.length; period++) {
          const place = this.placeOf(measure, player, period);
          if (place) yield place;
        }
      }
    }
  }

  private indexOf(player: number, period: number): number {
    return 2 * ((player + 1) * (this.periods.length + 1) + period + 1);
  }
}
