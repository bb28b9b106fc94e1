import { Field, ObjectType } from "type-graphql";
import type { Solver } from "../../compute/solver.js";
import type { Decimal } from "../../numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
import { type AllocationType, coalitionOf, CoalitionType } from "./types.js";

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
    description:
      "What blockingCoalition pays above its own cost. Without one, the most that any coalition does, or 0.",
  })
  overcharge!: string;

  @Field(() => CoalitionType, {
    nullable: true,
    description:
      "A coalition that would rather leave: the most overcharged, unless rounding excuses that one. Null if none is overcharged beyond the tolerance.",
  })
  blockingCoalition!: CoalitionType | null;
}

export async function judgeSplit(
  solver: Solver,
  { game, allocation }: AllocationType,
  tolerance?: Decimal,
): Promise<Stability> {
  const { blockingMembers, ...figures } = await solver.stability(allocation, tolerance);
  return {
    ...figures,
    blockingCoalition: blockingMembers && coalitionOf(game, blockingMembers),
  };
}
