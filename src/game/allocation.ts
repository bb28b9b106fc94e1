import { lazy } from "../helpers/lazy.js";
import type { Decimal } from "../numbers/decimal.js";
import { roundToTotal } from "../numbers/roundToTotal.js";
import type { Coalition } from "./coalition.js";

export const MAX_DECIMALS = 12;

/** One member's part of an allocation. Only `amount` is known before it is asked for. */
export interface Share {
  readonly player: number;
  readonly amount: Decimal;
  readonly standardError: Decimal | null;
  saving(): Decimal;
  outlay(): Decimal;
  transfer(): Decimal;
}

export interface Accuracy {
  /** How far each amount may be from the rule's true one, in member order. Exact amounts have none. */
  readonly allowances?: () => readonly Decimal[];
  /** Of sampled amounts, in member order. */
  readonly standardErrors?: readonly Decimal[];
}

/** A split of a coalition's cost. Its amounts are in member order, and a rule's add up to that cost exactly. */
export class Allocation {
  readonly amounts: () => readonly Decimal[];

  constructor(
    readonly coalition: Coalition,
    computeAmounts: () => readonly Decimal[],
    readonly accuracy: Accuracy = {},
  ) {
    this.amounts = lazy(computeAmounts);
  }

  total(decimals?: number): Decimal {
    return round(this.coalition.cost(), decimals);
  }

  /** With `decimals`, amounts and outlays each still add up to the total, so transfers add up to 0. */
  shares(decimals?: number): Share[] {
    const { coalition } = this;
    const amounts = roundTogether(this.amounts(), decimals);
    const outlays = lazy(() => roundTogether(coalition.outlays(), decimals));
    return coalition.members.map((player, index) => ({
      player,
      amount: amounts[index],
      standardError: this.accuracy.standardErrors?.[index] ?? null,
      saving: () =>
        round(coalition.standaloneCostOf(player).minus(this.amounts()[index]), decimals),
      outlay: () => outlays()[index],
      transfer: () => amounts[index].minus(outlays()[index]),
    }));
  }
}

/** The Owen point of a coalition on its own, which is also its entry in the pmas. */
export function owenPoint(coalition: Coalition): Allocation {
  return new Allocation(coalition, coalition.owenAmounts);
}

function round(value: Decimal, decimals?: number): Decimal {
  return decimals === undefined ? value : value.round(decimals);
}

function roundTogether(values: readonly Decimal[], decimals?: number): readonly Decimal[] {
  return decimals === undefined ? values : roundToTotal(values, decimals);
}
