import type { Decimal } from "../numbers/decimal.js";
import type { Allocation } from "./allocation.js";
import { billOf } from "./money.js";

const FIGURES = [
  "standaloneCost",
  "demandCost",
  "capacityCredit",
  "adjustment",
  "rounding",
  "amount",
  "saving",
  "outlay",
  "transfer",
] as const;

export type Figure = (typeof FIGURES)[number];

/** A split with the figures by which each player can check its part. Decimals are text, to be stored and sent to threads. */
export interface Statement {
  readonly total: string;
  readonly prices: readonly { period: string; unitPrice: string }[];
  readonly lines: readonly ({ player: string } & Record<Figure, string>)[];
}

export function perFigure(make: (figure: Figure) => string): Record<Figure, string> {
  return Object.fromEntries(FIGURES.map((figure) => [figure, make(figure)])) as Record<
    Figure,
    string
  >;
}

/** With `decimals`, a line still adds up: `rounding` and `saving` come from its rounded figures. */
export function statementOf(allocation: Allocation, decimals?: number): Statement {
  const { coalition } = allocation;
  const { situation } = coalition;
  const round = (value: Decimal): Decimal => value.round(decimals ?? value.places);
  const lines = allocation.shares(decimals).map(({ player, amount, ...share }, member) => {
    const atPrices = billOf(situation, player, coalition.scaledPrices());
    const owenAmount = coalition.owenAmounts()[member];
    const demandCost = round(atPrices);
    const capacityCredit = round(atPrices.minus(owenAmount));
    const adjustment = round(allocation.amounts()[member].minus(owenAmount));
    const standaloneCost = round(coalition.standaloneCostOf(player));
    const figures = {
      standaloneCost,
      demandCost,
      capacityCredit,
      adjustment,
      rounding: amount.minus(demandCost.minus(capacityCredit).plus(adjustment)),
      amount,
      saving: standaloneCost.minus(amount),
      outlay: share.outlay(),
      transfer: share.transfer(),
    };
    return { player: situation.players[player], ...perFigure((figure) => String(figures[figure])) };
  });
  const prices = coalition
    .unitPrices()
    .map((price, t) => ({ period: situation.periods[t], unitPrice: String(price) }));
  return { total: String(allocation.total(decimals)), prices, lines };
}
