import { FieldResolver, Int, Resolver, Root } from "type-graphql";
import { owenPoint } from "../../game/allocation.js";
import type { Decimal } from "../../numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
import { PlanPeriodType, toPlanPeriod } from "./planPeriod.js";
import {
  type AllocationRoot,
  AllocationType,
  type CoalitionRoot,
  CoalitionType,
  type PlayerRoot,
  playersOf,
  PlayerType,
} from "./types.js";

@Resolver(() => CoalitionType)
export class CoalitionResolver {
  @FieldResolver(() => [PlayerType], { description: "The members, in player order." })
  players(@Root() { game, coalition }: CoalitionRoot): PlayerRoot[] {
    return playersOf(game, coalition.members);
  }

  @FieldResolver(() => Int, { description: "How many members it has." })
  size(@Root() { coalition }: CoalitionRoot): number {
    return coalition.members.length;
  }

  @FieldResolver(() => DecimalScalar, {
    description: "The least that it costs to meet all the members' demand.",
  })
  cost(@Root() { coalition }: CoalitionRoot): Decimal {
    return coalition.cost();
  }

  @FieldResolver(() => DecimalScalar, { description: "The members' standalone costs, less cost." })
  savings(@Root() { coalition }: CoalitionRoot): Decimal {
    return coalition.savings();
  }

  @FieldResolver(() => [DecimalScalar], {
    description:
      "Per period, the cheapest way to serve one unit: the maximal optimal dual solution. Empty with no members.",
  })
  unitPrices(@Root() { coalition }: CoalitionRoot): Decimal[] {
    return coalition.unitPrices();
  }

  @FieldResolver(() => [PlanPeriodType], {
    description: "What to make, keep and owe in each period. Empty with no members.",
  })
  plan(@Root() { game, coalition }: CoalitionRoot): PlanPeriodType[] {
    return coalition.plan().map((planned) => toPlanPeriod(game, planned));
  }

  @FieldResolver(() => AllocationType, {
    description:
      "The Owen point of this coalition on its own: each member pays for its demand at these unit prices.",
  })
  pmasEntry(@Root() { game, coalition }: CoalitionRoot): AllocationRoot {
    return { game, allocation: owenPoint(coalition) };
  }
}
