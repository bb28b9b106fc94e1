import { FieldResolver, Int, Resolver, Root } from "type-graphql";
import type { Allocation } from "../../game/allocation.js";
import type { Coalition } from "../../game/coalition.js";
import type { Decimal } from "../../game/numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
import { PlanPeriodType, toPlanPeriod } from "./planPeriod.js";
import { AllocationType, CoalitionType, type PlayerRoot, playersOf, PlayerType } from "./types.js";

@Resolver(() => CoalitionType)
export class CoalitionResolver {
  @FieldResolver(() => [PlayerType], { description: "The members, in player order." })
  players(@Root() { game, members }: Coalition): PlayerRoot[] {
    return playersOf(game, members);
  }

  @FieldResolver(() => Int, { description: "How many members it has." })
  size(@Root() { members }: Coalition): number {
    return members.length;
  }

  @FieldResolver(() => DecimalScalar, {
    description: "The least that it costs to meet all the members' demand.",
  })
  cost(@Root() coalition: Coalition): Decimal {
    return coalition.cost();
  }

  @FieldResolver(() => DecimalScalar, { description: "The members' standalone costs, less cost." })
  savings(@Root() coalition: Coalition): Decimal {
    return coalition.savings();
  }

  @FieldResolver(() => [DecimalScalar], {
    description:
      "Per period, the cheapest way to serve one unit: the maximal optimal dual solution. Empty with no members.",
  })
  unitPrices(@Root() coalition: Coalition): Decimal[] {
    return coalition.unitPrices();
  }

  @FieldResolver(() => [PlanPeriodType], {
    description: "What to make, keep and owe in each period. Empty with no members.",
  })
  plan(@Root() coalition: Coalition): PlanPeriodType[] {
    return coalition.plan().map((planned) => toPlanPeriod(coalition.game, planned));
  }

  @FieldResolver(() => AllocationType, {
    description:
      "The Owen point of this coalition on its own: each member pays for its demand at these unit prices.",
  })
  pmasEntry(@Root() coalition: Coalition): Allocation {
    return coalition.pmasEntry;
  }
}
