// These resolve to their database rows. Their computed fields are in the resolver.
import { Field, Int, ObjectType } from "type-graphql";
import type { Prisma } from "../../db/database.js";
import { NodeInterface } from "../common/nodeInterface.js";
import { DateTimeScalar, DecimalScalar } from "../common/scalars.js";
import { AllocationRuleEnum } from "../game/enums.js";

@ObjectType("Agreement", {
  implements: NodeInterface,
  description:
    "A split that a team settled on. Its amounts never change, whatever later releases compute.",
})
export class AgreementType {
  @Field(() => AllocationRuleEnum, { description: "How the cost was split." })
  rule!: string;

  @Field(() => DecimalScalar, { nullable: true, description: "Null unless the rule takes one." })
  royaltyRate!: Prisma.Decimal | null;

  @Field(() => Int, { description: "How many decimal places its amounts were rounded to." })
  decimals!: number;

  @Field(() => DecimalScalar, {
    description: "The cost that is split. The lines' amounts add up to it.",
  })
  total!: Prisma.Decimal;

  @Field(() => Boolean, {
    nullable: true,
    description:
      "Whether, before rounding, no group would pay less on its own. Null if that check was out of reach.",
  })
  isStable!: boolean | null;

  @Field(() => String, { description: "Free text; may be empty." })
  note!: string;

  @Field(() => DateTimeScalar, { description: "When it was recorded." })
  createdAt!: Date;

  @Field(() => DateTimeScalar, { nullable: true, description: "Null while it stands." })
  withdrawnAt!: Date | null;

  @Field(() => String, { nullable: true, description: "Null while it stands; may be empty." })
  withdrawalReason!: string | null;
}

@ObjectType("AgreementLine", {
  description:
    "One player's statement: amount is exactly demandCost, less capacityCredit, plus adjustment and rounding.",
})
export class AgreementLineType {
  @Field(() => String, { description: "The player's name." })
  player!: string;

  @Field(() => DecimalScalar, {
    description: "Its demand in each period times the agreement's unit price, added up.",
  })
  demandCost!: Prisma.Decimal;

  @Field(() => DecimalScalar, {
    description: "What the Owen point pays it for its scarce capacity and its stock.",
  })
  capacityCredit!: Prisma.Decimal;

  @Field(() => DecimalScalar, {
    description: "What the rule charges it above the Owen point; negative if less.",
  })
  adjustment!: Prisma.Decimal;

  @Field(() => DecimalScalar, {
    description:
      "What makes the rounded figures add up: a unit or two of the last decimal place at most.",
  })
  rounding!: Prisma.Decimal;

  @Field(() => DecimalScalar, { description: "What it bears of the total. May be negative." })
  amount!: Prisma.Decimal;

  @Field(() => DecimalScalar, { description: "What it spends in carrying out the joint plan." })
  outlay!: Prisma.Decimal;

  @Field(() => DecimalScalar, {
    description: "Amount, less outlay: paid into the pool, or out of it when negative.",
  })
  transfer!: Prisma.Decimal;

  @Field(() => DecimalScalar, { description: "What it would pay on its own." })
  standaloneCost!: Prisma.Decimal;

  @Field(() => DecimalScalar, {
    description: "This line's standaloneCost, less its amount.",
  })
  saving!: Prisma.Decimal;
}

@ObjectType("AgreementPrice", {
  description: "What one unit of demand costs in one period, at the Owen point.",
})
export class AgreementPriceType {
  @Field(() => String, { description: "The period's label." })
  period!: string;

  @Field(() => DecimalScalar, { description: "Not rounded." })
  unitPrice!: Prisma.Decimal;
}
