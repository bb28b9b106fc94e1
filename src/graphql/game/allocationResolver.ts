import { Arg, Ctx, Field, FieldResolver, Int, ObjectType, Resolver, Root } from "type-graphql";
import type { Decimal } from "../../numbers/decimal.js";
import { DECIMALS, readDecimals } from "../common/rounding.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Awaitable, Context } from "../context.js";
import { judgeSplit, Stability } from "./stability.js";
import { AllocationType, CoalitionType, PlayerType } from "./types.js";

// With simpleResolvers, a field that holds a function calls it, and only if it is selected.
@ObjectType("Share", { description: "One player's part of a split.", simpleResolvers: true })
class ShareType {
  @Field(() => PlayerType, { description: "Who pays." })
  player!: PlayerType;

  @Field(() => DecimalScalar, {
    description: "What this player bears of the total. May be negative.",
  })
  amount!: Decimal;

  @Field(() => DecimalScalar, { description: "Standalone cost, less amount." })
  saving!: () => Decimal;

  @Field(() => DecimalScalar, {
    description: "What this player spends in carrying out the joint plan.",
  })
  outlay!: () => Decimal;

  @Field(() => DecimalScalar, {
    description: "Amount, less outlay: paid into the pool, or out of it when negative.",
  })
  transfer!: () => Decimal;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The typical error of a sampled amount; otherwise null.",
  })
  standardError!: Decimal | null;
}

@Resolver(() => AllocationType)
export class AllocationResolver {
  @FieldResolver(() => CoalitionType, { description: "The players who split the cost." })
  coalition(@Root() { game, allocation }: AllocationType): CoalitionType {
    return { game, coalition: allocation.coalition };
  }

  @FieldResolver(() => DecimalScalar, {
    description: "The cost that is split. With decimals, rounded half to even.",
  })
  total(
    @Root() { allocation }: AllocationType,
    @Ctx() { solver }: Context,
    @Arg("decimals", () => Int, DECIMALS) decimals?: number | null,
  ): Awaitable<Decimal> {
    return solver.solved(allocation.coalition, () => allocation.total(readDecimals(decimals)));
  }

  @FieldResolver(() => [ShareType], {
    nullable: true,
    description:
      "In player order. With decimals, amounts are rounded so that they still add up to the rounded total.",
  })
  shares(
    @Root() { game, allocation }: AllocationType,
    @Ctx() { solver }: Context,
    @Arg("decimals", () => Int, DECIMALS) decimals?: number | null,
  ): Awaitable<ShareType[]> {
    return solver.solved(allocation.coalition, () =>
      allocation
        .shares(readDecimals(decimals))
        .map((share) => ({ ...share, player: { game, player: share.player } })),
    );
  }

  @FieldResolver(() => Stability, {
    nullable: true,
    description:
      "Whether any group of the coalition's members would pay less on its own. It judges the split before " +
      "any rounding with decimals, and excuses a group only the inaccuracy of its own members' amounts.",
  })
  stability(@Root() root: AllocationType, @Ctx() { solver }: Context): Promise<Stability> {
    return judgeSplit(solver, root);
  }
}
