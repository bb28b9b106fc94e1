import type { ShareFragment } from "../generated/operations";
import { minus, round } from "../numbers/arithmetic";

export type Share = ShareFragment & { readonly saving: string };

/** Savings come from the rounded figures, as on a statement. The API's are rounded apart, and can be a cent off. */
export function withSavings(shares: readonly ShareFragment[], decimals: number): Share[] {
  return shares.map((share) => ({
    ...share,
    saving: minus(round(share.player.standaloneCost, decimals), share.amount),
  }));
}
