import { Field, ObjectType } from "type-graphql";
import type { Solver } from "../../compute/solver.js";
import { Allocation } from "../../game/allocation.js";
import type { Decimal } from "../../numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
import { type AllocationType, coalitionOf, CoalitionType } from "./types.js";

@ObjectType({
  description: "Whether a split covers the cost and leaves no group better off on its own.",
  simpleResolvers: true,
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
  overcharge!: () => Promise<string>;

  @Field(() => CoalitionType, {
    nullable: true,
    description:
      "A coalition that would rather leave: the one that is overcharged most, beyond what rounding excuses. Null if none is overcharged beyond the tolerance.",
  })
  blockingCoalition!: CoalitionType | null;
}

export async function judgeSplit(
  solver: Solver,
  { game, allocation }: AllocationType,
  tolerance?: Decimal,
): Promise<Stability> {
  const { blockingMembers, overcharge, ...figures } = await solver.stability(allocation, tolerance);
  return {
    ...figures,
    // What was let pass takes a search of its own, so it is found only if it is selected.
    async overcharge() {
      if (blockingMembers || !(tolerance?.units || allocation.accuracy.allowances)) {
        return overcharge;
      }
      return (await solver.stability(new Allocation(allocation.coalition, allocation.amounts)))
        .overcharge;
    },
    blockingCoalition: blockingMembers && coalitionOf(game, blockingMembers),
  };
}
