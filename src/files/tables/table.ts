import type { Label } from "../sheets/labels.js";
import type { Row, Sheet } from "../sheets/sheet.js";
import type { Column } from "./columns.js";
import type { Meaning } from "./headings.js";
import type { Outline } from "./outline.js";
import type { Key, Measure } from "./vocabulary.js";

/**
 * Every layout is a table in which each value's player, period and series come from its row,
 * its column or the title. What comes from none of them holds for all players, or all periods.
 */
export interface Table {
  readonly sheet: Sheet;
  readonly header: Row;
  readonly body: readonly Row[];
  readonly columns: readonly Column[];
  /** The columns that say what a row is about. With an outline, one column is several of them. */
  readonly keys: Keys;
  readonly outline?: Outline;
  readonly values: readonly ValueColumn[];
  /** What the labels of the value columns name. */
  readonly across?: "player" | "period";
  /** The series of the values that neither their row nor their column gives one. */
  readonly measure?: Meaning<Measure>;
  /** The titles that may name the player, where neither rows nor columns do. */
  readonly owners: readonly Label[];
  /** Rows of the header other than the main one, such as a row of units. */
  readonly extraRows: readonly Row[];
  /** Whether it is an export that nobody has changed, in which every label stands as it is. */
  readonly isExport?: boolean;
}

export type Keys = Partial<Record<Key, Column>>;

export interface ValueColumn {
  readonly column: Column;
  readonly measure?: Meaning<Measure>;
  readonly label?: Label;
}

export function namesPlayers({ keys, across }: Table): boolean {
  return keys.player !== undefined || across === "player";
}

export function namesPeriods({ keys, across }: Table): boolean {
  return keys.period !== undefined || across === "period";
}

export function lastKeyOf(keys: Keys): number {
  return Math.max(-1, ...Object.values(keys).map(({ index }) => index));
}
