import { Field, ObjectType } from "type-graphql";
import type { Game } from "../../game/game.js";
import type { ActivityKind } from "../../game/offers.js";
import type { PlanPeriod, Sourcing } from "../../game/plan.js";
import type { Decimal } from "../../numbers/decimal.js";
import { describedEnum } from "../common/describedEnum.js";
import { DecimalScalar } from "../common/scalars.js";
import { SourcingEnum } from "./enums.js";
import { Period, periodOf, PlayerType } from "./types.js";

const ActivityKindEnum = describedEnum<ActivityKind>(
  "ActivityKind",
  "What a player does for the pool in a period.",
  {
    PRODUCE: "Makes units, at its production cost.",
    PURCHASE: "Gets units another way, at its purchase cost.",
    RECEIVE: "Brings in its opening stock, or other units that are already paid for.",
    STORE: "Keeps units into the next period.",
    OWE: "Owes units into the next period.",
  },
);

@ObjectType("Activity", { description: "One player's part in one period of a plan." })
class ActivityType {
  @Field(() => PlayerType, { description: "Who does it." })
  player!: PlayerType;

  @Field(() => ActivityKindEnum, { description: "What it does." })
  kind!: ActivityKind;

  @Field(() => DecimalScalar, { description: "For how many units." })
  quantity!: Decimal;

  @Field(() => DecimalScalar, { description: "What each unit costs that player." })
  unitCost!: Decimal;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The most that it could do. Null if there is no limit.",
  })
  capacity!: Decimal | null;

  @Field(() => DecimalScalar, {
    description:
      "What the Owen point pays for each unit of this capacity. Above 0 only where it is used in full.",
  })
  unitCredit!: Decimal;
}

@ObjectType("PlanPeriod", {
  description:
    "One period of a cheapest plan for a coalition's pooled demand. Where members share a job, a field that names " +
    "one player, cost or period describes the largest part; activities has them all. Where no member can do a job, " +
    "it names the first member and its cost, which is not charged.",
  simpleResolvers: true,
})
export class PlanPeriodType {
  @Field(() => Period, { description: "Which period this is." })
  period!: Period;

  @Field(() => DecimalScalar, { description: "The members' demands added up." })
  demand!: Decimal;

  @Field(() => DecimalScalar, {
    description: "What a unit costs the producer; 0 if its largest part is receipts.",
  })
  productionCost!: Decimal;

  @Field(() => DecimalScalar, {
    description: "The holder's cost of keeping one unit into the next period.",
  })
  holdingCost!: Decimal;

  @Field(() => DecimalScalar, {
    description: "The backlogger's cost of owing one unit into the next period.",
  })
  backlogCost!: Decimal;

  @Field(() => DecimalScalar, {
    description: "Units made, bought or received in this period, for it and for others.",
  })
  production!: Decimal;

  @Field(() => DecimalScalar, { description: "In stock at the end of the period." })
  inventory!: Decimal;

  @Field(() => DecimalScalar, { description: "Still owed at the end of the period." })
  backlog!: Decimal;

  @Field(() => DecimalScalar, {
    description: "What one more unit of demand in this period would cost.",
  })
  unitPrice!: Decimal;

  @Field(() => DecimalScalar, {
    nullable: true,
    description:
      "The lowest price of this period in any optimal dual solution; without scarcity, below " +
      "unitPrice only where there is no demand. Null if nothing bounds it, as when there is no demand at all.",
  })
  minUnitPrice!: Decimal | null;

  @Field(() => SourcingEnum, { description: "How this period's demand is met." })
  sourcing!: Sourcing;

  @Field(() => Period, { description: "When this period's demand is produced." })
  producedIn!: Period;

  @Field(() => PlayerType, {
    description:
      "The member who supplies most, or else is the cheapest; the first in player order on a tie.",
  })
  producer!: PlayerType;

  @Field(() => PlayerType, {
    description:
      "The member who stores most, or else is the cheapest; the first in player order on a tie.",
  })
  holder!: PlayerType;

  @Field(() => PlayerType, {
    description:
      "The member who owes most, or else is the cheapest; the first in player order on a tie.",
  })
  backlogger!: PlayerType;

  // With simpleResolvers, a field that holds a function calls it, and only if it is selected.
  @Field(() => [ActivityType], {
    description: "Who does what. Only those with a quantity above 0.",
  })
  activities!: () => ActivityType[];
}

export function toPlanPeriod(game: Game, planned: PlanPeriod): PlanPeriodType {
  return {
    ...planned,
    period: periodOf(game, planned.period),
    producedIn: periodOf(game, planned.producedIn),
    producer: { game, player: planned.producer },
    holder: { game, player: planned.holder },
    backlogger: { game, player: planned.backlogger },
    activities: () =>
      planned
        .activities()
        .map((activity) => ({ ...activity, player: { game, player: activity.player } })),
  };
}
