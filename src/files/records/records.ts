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
  private readonly sources: { source: Source; slots: Int32Array; uses: number }[] = [];
  private readonly rows: Row[] = [];
  private readonly slots = new Map<Measure, Int32Array>();

  constructor(
    readonly players: readonly IndexedLabel[],
    readonly periods: readonly IndexedLabel[],
  ) {}

  get measures(): Measure[] {
    return [...this.slots.keys()];
  }

  /** A heading that lost to a clearer one everywhere is not among them. */
  get sourcesInUse(): Source[] {
    return this.sources.filter(({ uses }) => uses > 0).map(({ source }) => source);
  }

  /** Returns the number by which `set` knows the source. */
  addSource(source: Source): number {
    const { kind } = source.meaning;
    const slots = this.slots.get(kind) ?? new Int32Array(this.indexOf(this.players.length, EVERY));
    this.slots.set(kind, slots);
    return this.sources.push({ source, slots, uses: 0 }) - 1;
  }

  sourceAt(source: number): Source {
    return this.sources[source].source;
  }

  /** Whether the source's series has a record for this player and period. */
  has(source: number, player: number, period: number): boolean {
    return this.sources[source].slots[this.indexOf(player, period)] > 0;
  }

  set(source: number, row: Row, column: number, player: number, period: number): void {
    const { slots } = this.sources[source];
    const index = this.indexOf(player, period);
    if (slots[index]) this.sources[slots[index + 1]].uses--;
    this.sources[source].uses++;
    if (this.rows[this.rows.length - 1] !== row) this.rows.push(row);
    slots[index] = this.rows.length;
    slots[index + 1] = source;
    slots[index + 2] = column;
  }

  sourceOf(measure: Measure, player: number, period: number): Source | undefined {
    const slots = this.slots.get(measure);
    const index = this.indexOf(player, period);
    return slots?.[index] ? this.sourceAt(slots[index + 1]) : undefined;
  }

  /** Empty where there is no record. */
  cellsOf(measure: Measure, player: number, periods: readonly number[]): Cell[] {
    const slots = this.slots.get(measure);
    return periods.map((period) => {
      const index = this.indexOf(player, period);
      return slots?.[index] ? (this.rows[slots[index] - 1].cells[slots[index + 2]] ?? "") : "";
    });
  }

  cellOf(measure: Measure, player: number, period: number): Cell {
    return this.cellsOf(measure, player, [period])[0];
  }

  placeOf(measure: Measure, player: number, period: number): CellRef | undefined {
    const slots = this.slots.get(measure);
    const index = this.indexOf(player, period);
    if (!slots?.[index]) return undefined;
    const { sheet } = this.sourceAt(slots[index + 1]).table;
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
