import { Field, ObjectType } from "type-graphql";
import type { Game } from "../../game/game.js";
import type { PlanPeriod, Sourcing } from "../../game/plan.js";
import type { Decimal } from "../../numbers/decimal.js";
import { DecimalScalar } from "../common/scalars.js";
import { SourcingEnum } from "./enums.js";
import { Period, periodOf, PlayerType } from "./types.js";

@ObjectType("PlanPeriod", {
  description:
    "One period of a cheapest plan, at the coalition's pooled demand and cheapest costs.",
})
export class PlanPeriodType {
  @Field(() => Period, { description: "Which period this is." })
  period!: Period;

  @Field(() => DecimalScalar, { description: "The members' demands added up." })
  demand!: Decimal;

  @Field(() => DecimalScalar, { description: "The cheapest member's cost of making one unit." })
  productionCost!: Decimal;

  @Field(() => DecimalScalar, {
    description: "The cheapest member's cost of keeping one unit into the next period.",
  })
  holdingCost!: Decimal;

  @Field(() => DecimalScalar, {
    description: "The cheapest member's cost of owing one unit into the next period.",
  })
  backlogCost!: Decimal;

  @Field(() => DecimalScalar, { description: "Units made in this period, for it and for others." })
  production!: Decimal;

  @Field(() => DecimalScalar, { description: "In stock at the end of the period." })
  inventory!: Decimal;

  @Field(() => DecimalScalar, { description: "Still owed at the end of the period." })
  backlog!: Decimal;

  @Field(() => DecimalScalar, {
    description: "The cheapest way to serve one unit of this period's demand.",
  })
  unitPrice!: Decimal;

  @Field(() => DecimalScalar, {
    nullable: true,
    description:
      "The lowest price of this period in any optimal dual solution; below unitPrice only where there is no " +
      "demand. Null if the coalition has no demand at all.",
  })
  minUnitPrice!: Decimal | null;

  @Field(() => SourcingEnum, { description: "How this period's demand is met." })
  sourcing!: Sourcing;

  @Field(() => Period, { description: "When this period's demand is produced." })
  producedIn!: Period;

  @Field(() => PlayerType, {
    description: "The member whose production cost applies; the first in player order on a tie.",
  })
  producer!: PlayerType;

  @Field(() => PlayerType, {
    description: "The member whose holding cost applies; the first in player order on a tie.",
  })
  holder!: PlayerType;

  @Field(() => PlayerType, {
    description: "The member whose backlog cost applies; the first in player order on a tie.",
  })
  backlogger!: PlayerType;
}

export function toPlanPeriod(game: Game, planned: PlanPeriod): PlanPeriodType {
  return {
    ...planned,
    period: periodOf(game, planned.period),
    producedIn: periodOf(game, planned.producedIn),
    producer: { game, player: planned.producer },
    holder: { game, player: planned.holder },
    backlogger: { game, player: planned.backlogger },
  };
}
