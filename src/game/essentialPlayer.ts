import type { Decimal } from "../numbers/decimal.js";

/** A player without whom the others would pay more than they do at the Owen point. */
export interface EssentialPlayer {
  readonly player: number;
  /** Those whose unit price differs without the player; without scarcity, only where the others have demand. */
  readonly periods: readonly number[];
  /** For each of `periods`, how far the scaled unit price rises without the player. With scarcity it can fall. */
  readonly priceRises: readonly number[];
  /** The others whose Owen amount would rise. */
  beneficiaries(): number[];
  savingsForOthers(): Decimal;
}
