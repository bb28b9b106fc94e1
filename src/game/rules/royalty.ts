import { Problems } from "../../errors/problems.js";
import { Decimal } from "../../numbers/decimal.js";
import { readDecimal } from "../../numbers/readDecimal.js";
import type { Allocation } from "../allocation.js";
import type { Game } from "../game.js";
import { roundedAllocation, withSurcharges } from "../roundedAllocation.js";
import { royaltySurcharges } from "../unlimited/royaltySurcharges.js";

export const DEFAULT_ROYALTY_RATE: Decimal = Decimal.from("0.5");

/** The Owen point, with fees to the players who bring prices down. */
export function royaltyAllocation(game: Game, rate: Decimal): Allocation {
  return roundedAllocation(game, withSurcharges(game, royaltySurcharges(game, rate)));
}

export function readRoyaltyRate(raw: string | number): Decimal {
  const rule = { what: "The royalty rate", min: "0", max: "1", places: 12 };
  return Problems.check((problems) => readDecimal(raw, rule, ["royaltyRate"], problems));
}
