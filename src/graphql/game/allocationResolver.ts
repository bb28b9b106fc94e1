import { Arg, Ctx, FieldResolver, Int, Resolver, Root } from "type-graphql";
import { Refusal } from "../../errors/refusal.js";
import { MAX_DECIMALS } from "../../game/allocation.js";
import { toleranceOf } from "../../game/core/stability.js";
import type { Decimal } from "../../numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Context } from "../context.js";
import type { ShareRoot } from "./shareResolver.js";
import { judgeSplit, Stability } from "./stability.js";
import {
  type AllocationRoot,
  AllocationType,
  type CoalitionRoot,
  CoalitionType,
  ShareType,
} from "./types.js";

const DECIMALS = {
  nullable: true,
  description: `Round to this many decimal places, 0 to ${MAX_DECIMALS}. By default, no rounding.`,
};

@Resolver(() => AllocationType)
export class AllocationResolver {
  @FieldResolver(() => CoalitionType, { description: "The players who split the cost." })
  coalition(@Root() { game, allocation }: AllocationRoot): CoalitionRoot {
    return { game, coalition: allocation.coalition };
  }

  @FieldResolver(() => DecimalScalar, {
    description: "The cost that is split. With decimals, rounded half to even.",
  })
  total(
    @Root() { allocation }: AllocationRoot,
    @Arg("decimals", () => Int, DECIMALS) decimals?: number | null,
  ): Decimal {
    return allocation.total(readDecimals(decimals));
  }

  @FieldResolver(() => [ShareType], {
    nullable: true,
    description:
      "In player order. With decimals, amounts are rounded so that they still add up to the rounded total.",
  })
  shares(
    @Root() { game, allocation }: AllocationRoot,
    @Arg("decimals", () => Int, DECIMALS) decimals?: number | null,
  ): ShareRoot[] {
    return allocation.shares(readDecimals(decimals)).map((share) => ({ game, share }));
  }

  @FieldResolver(() => Stability, {
    nullable: true,
    description:
      "Whether any group of the coalition's members would pay less on its own. Allows for a rule's own rounding.",
  })
  stability(
    @Root() { game, allocation }: AllocationRoot,
    @Ctx() { solver }: Context,
  ): Promise<Stability> {
    return judgeSplit(
      solver,
      { game, coalition: allocation.coalition },
      allocation.amounts(),
      toleranceOf(allocation),
    );
  }
}

function readDecimals(decimals?: number | null): number | undefined {
  if (decimals == null) return undefined;
  if (decimals >= 0 && decimals <= MAX_DECIMALS) return decimals;
  throw Refusal.of("INVALID_INPUT", `decimals is ${decimals}. Give 0 to ${MAX_DECIMALS}.`, [
    "decimals",
  ]);
}
