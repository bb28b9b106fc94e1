import { Field, ObjectType } from "type-graphql";
import type { Solver } from "../../compute/solver.js";
import type { Decimal } from "../../numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
import { coalitionOf, CoalitionType } from "./types.js";

@ObjectType({
  description: "Whether a split covers the cost and leaves no group better off on its own.",
})
export class Stability {
  @Field(() => Boolean, {
    description:
      "True if the split is stable: the gap and the overcharge are within the tolerance.",
  })
  inCore!: boolean;

  @Field(() => DecimalScalar, { description: "The sum of the amounts, less the cost to be split." })
  budgetGap!: string;

  @Field(() => DecimalScalar, {
    description: "The most that any coalition pays above its own cost; 0 if none does.",
  })
  overcharge!: string;

  @Field(() => CoalitionType, {
    nullable: true,
    description:
      "A coalition with that overcharge, which would rather leave; null if none is overcharged beyond the tolerance.",
  })
  blockingCoalition!: CoalitionType | null;
}

export async function judgeSplit(
  solver: Solver,
  { game, coalition }: CoalitionType,
  amounts: readonly Decimal[],
  tolerance: Decimal,
): Promise<Stability> {
  const { blockingMembers, ...figures } = await solver.stability(coalition, amounts, tolerance);
  return {
    ...figures,
    blockingCoalition: blockingMembers && coalitionOf(game, blockingMembers),
  };
}
