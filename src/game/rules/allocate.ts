import type { Allocation } from "../allocation.js";
import type { Game } from "../game.js";
import { Decimal } from "../numbers/decimal.js";
import { nucleolus } from "./nucleolus.js";
import type { OnProgress } from "./progress.js";
import { proportionalAllocation } from "./proportional.js";
import { royaltyAllocation } from "./royalty.js";
import { shapleyValue } from "./shapley.js";

export const ALLOCATION_RULES = [
  "OWEN",
  "ROYALTY",
  "SHAPLEY",
  "NUCLEOLUS",
  "PROPORTIONAL",
] as const;

export type AllocationRule = (typeof ALLOCATION_RULES)[number];

export const DEFAULT_ROYALTY_RATE: Decimal = Decimal.from("0.5");

export interface AllocateOptions {
  /** From 0 to 1. */
  readonly royaltyRate?: Decimal;
  /** Called by the two rules that can take long: the Shapley value and the nucleolus. */
  readonly onProgress?: OnProgress;
}

/** Splits the cost of all the players by a rule. */
export async function allocate(
  game: Game,
  rule: AllocationRule,
  { royaltyRate = DEFAULT_ROYALTY_RATE, onProgress }: AllocateOptions = {},
): Promise<Allocation> {
  switch (rule) {
    case "OWEN":
      return game.owenPoint;
    case "ROYALTY":
      return royaltyAllocation(game, royaltyRate);
    case "SHAPLEY":
      return shapleyValue(game, onProgress);
    case "NUCLEOLUS":
      return nucleolus(game, onProgress);
    case "PROPORTIONAL":
      return proportionalAllocation(game);
  }
}
