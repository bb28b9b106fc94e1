// Decimals lose their class between threads and in the database, so they travel as text.

import { Allocation } from "../game/allocation.js";
import type { Game } from "../game/game.js";
import { Decimal } from "../numbers/decimal.js";

export type PortableAllocation = {
  readonly amounts: string[];
  readonly allowances?: string[];
  readonly standardErrors?: string[];
};

export function toPortable({ amounts, accuracy }: Allocation): PortableAllocation {
  return {
    amounts: amounts().map(String),
    allowances: accuracy.allowances?.().map(String),
    standardErrors: accuracy.standardErrors?.map(String),
  };
}

export function fromPortable(
  game: Game,
  { amounts, allowances, standardErrors }: PortableAllocation,
): Allocation {
  return new Allocation(game.grandCoalition, () => decimals(amounts), {
    allowances: allowances && (() => decimals(allowances)),
    standardErrors: standardErrors && decimals(standardErrors),
  });
}

export function decimals(texts: readonly string[]): Decimal[] {
  return texts.map((text) => Decimal.from(text));
}
