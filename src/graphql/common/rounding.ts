import { Refusal } from "../../errors/refusal.js";
import { MAX_DECIMALS } from "../../game/allocation.js";

export const DECIMALS = {
  nullable: true,
  description: `Round to this many decimal places, 0 to ${MAX_DECIMALS}. By default, no rounding.`,
};

export function readDecimals(decimals?: number | null): number | undefined {
  if (decimals == null) return undefined;
  if (decimals >= 0 && decimals <= MAX_DECIMALS) return decimals;
  throw Refusal.of("INVALID_INPUT", `decimals is ${decimals}. Give 0 to ${MAX_DECIMALS}.`, [
    "decimals",
  ]);
}
