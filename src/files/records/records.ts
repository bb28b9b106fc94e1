import type { Cell, CellRef, Row } from "../sheets/sheet.js";
import type { Meaning } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import type { Measure } from "../tables/vocabulary.js";
import type { IndexedLabel } from "./labelIndex.js";

/** In place of a player or a period, where a value is given once for them all. */
export const EVERY = -1;

/** The table that some records come from, and the heading that names their series. */
export interface Source {
  readonly table: Table;
  readonly meaning: Meaning<Measure>;
}

/** A record's row, source and column, each by its number. Row 0 is no record. */
const FIELDS = 3;

/**
 * What every layout is turned into: for a series, a player and a period, at most one cell.
 * There may be millions, so they are kept in a typed array for each series.
 */
export class Records {
  readonly sources: Source[] = [];
  private readonly rows: Row[] = [];
  private readonly slots = new Map<Measure, Int32Array>();

  constructor(
    readonly players: readonly IndexedLabel[],
    readonly periods: readonly IndexedLabel[],
  ) {}

  get measures(): Measure[] {
    return [...this.slots.keys()];
  }

  /** `source` is a position in `sources`. */
  set(source: number, row: Row, column: number, player: number, period: number): void {
    const { kind } = this.sources[source].meaning;
    let slots = this.slots.get(kind);
    if (!slots) {
      slots = new Int32Array(this.indexOf(this.players.length, EVERY));
      this.slots.set(kind, slots);
    }
    if (this.rows[this.rows.length - 1] !== row) this.rows.push(row);
    const index = this.indexOf(player, period);
    slots[index] = this.rows.length;
    slots[index + 1] = source;
    slots[index + 2] = column;
  }

  sourceOf(measure: Measure, player: number, period: number): Source | undefined {
    const slots = this.slots.get(measure);
    const index = this.indexOf(player, period);
    return slots?.[index] ? this.sources[slots[index + 1]] : undefined;
  }

  cellOf(measure: Measure, player: number, period: number): Cell | undefined {
    const slots = this.slots.get(measure);
    const index = this.indexOf(player, period);
    return slots?.[index] ? (this.rows[slots[index] - 1].cells[slots[index + 2]] ?? "") : undefined;
  }

  placeOf(measure: Measure, player: number, period: number): CellRef | undefined {
    const slots = this.slots.get(measure);
    const index = this.indexOf(player, period);
    if (!slots?.[index]) return undefined;
    const { sheet } = this.sources[slots[index + 1]].table;
    return { sheet, row: this.rows[slots[index] - 1], column: slots[index + 2] };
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
    return FIELDS * ((player + 1) * (this.periods.length + 1) + period + 1);
  }
}
