import {
  Arg,
  Ctx,
  Field,
  FieldResolver,
  ID,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Resolver,
  Root,
} from "type-graphql";
import { judgedSplit } from "../../compute/judgedSplit.js";
import type {
  Agreement,
  AgreementLine,
  AgreementPrice,
  Scenario,
  ScenarioVersion,
  User,
} from "../../db/database.js";
import { Problems } from "../../errors/problems.js";
import { MAX_DECIMALS } from "../../game/allocation.js";
import { DEFAULT_ROYALTY_RATE, readRoyaltyRate } from "../../game/rules/royalty.js";
import { type AllocationRule, RULES } from "../../game/rules/rules.js";
import { requireProse } from "../../helpers/names.js";
import {
  type Agreed,
  createAgreement,
  type Terms,
  withdrawAgreement,
} from "../../scenarios/agreements.js";
import { fromId } from "../common/ids.js";
import { Payload, payloadOf } from "../common/payloads.js";
import { readDecimals } from "../common/rounding.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Context } from "../context.js";
import { AllocationRuleEnum } from "../game/enums.js";
import { chargeForVersions, savedGame } from "../game/gameSources.js";
import { ROYALTY_RATE } from "../game/inputs.js";
import { UserType } from "../teams/types.js";
import { AgreementLineType, AgreementPriceType, AgreementType } from "./agreementTypes.js";
import { ScenarioType, VersionType } from "./types.js";

/** The query cost of reading one stored line or price, which is charged before it is read. */
const ROW_COST = 20;

@InputType({ description: "The split to record." })
class AgreementCreateInput {
  @Field(() => ID, { description: "The id of the version whose cost is split." })
  versionId!: string;

  @Field(() => AllocationRuleEnum, { description: "How to split." })
  rule!: AllocationRule;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: `${ROYALTY_RATE.description} By default ${ROYALTY_RATE.defaultValue}.`,
  })
  royaltyRate?: string | number | null;

  @Field(() => Int, {
    defaultValue: 2,
    description: `Round to this many decimal places, 0 to ${MAX_DECIMALS}. The amounts still add up to the total.`,
  })
  decimals!: number;

  @Field(() => String, { nullable: true, description: "Free text, such as where it was decided." })
  note?: string | null;
}

@ObjectType({ description: "The outcome of recording or withdrawing an agreement." })
class AgreementPayload extends Payload {
  @Field(() => AgreementType, {
    nullable: true,
    description: "The agreement as it is now; null if the request was refused.",
  })
  agreement?: Agreement;

  @Field(() => [String], {
    description: "What deserves a look, such as a group that would pay less on its own.",
  })
  warnings!: readonly string[];
}

@Resolver(() => AgreementType)
export class AgreementResolver {
  @FieldResolver(() => VersionType, { description: "The version whose cost it splits." })
  version(@Root() agreement: Agreement, @Ctx() { workspace }: Context): Promise<ScenarioVersion> {
    return workspace.requireVersion(agreement.versionId, []);
  }

  @FieldResolver(() => [AgreementLineType], {
    description: "In player order. The transfers add up to 0.",
  })
  async lines(@Root() agreement: Agreement, @Ctx() context: Context): Promise<AgreementLine[]> {
    await context.costMeter.charge(ROW_COST * (await this.version(agreement, context)).playerCount);
    return context.workspace.agreedLines(agreement.id);
  }

  @FieldResolver(() => [AgreementPriceType], {
    description: "In time order. The demands are in version.game.",
  })
  async prices(@Root() agreement: Agreement, @Ctx() context: Context): Promise<AgreementPrice[]> {
    await context.costMeter.charge(ROW_COST * (await this.version(agreement, context)).periodCount);
    return context.workspace.agreedPrices(agreement.id);
  }

  @FieldResolver(() => UserType, { nullable: true, description: "Who recorded it." })
  author(@Root() agreement: Agreement, @Ctx() { directory }: Context): Promise<User | null> {
    return directory.user(agreement.authorId);
  }

  @FieldResolver(() => UserType, { nullable: true, description: "Null while it stands." })
  withdrawnBy(
    @Root() { withdrawerId }: Agreement,
    @Ctx() { directory }: Context,
  ): Promise<User | null> | null {
    return withdrawerId === null ? null : directory.user(withdrawerId);
  }

  @Mutation(() => AgreementPayload, {
    description:
      "Freezes a version's split, with a warning if it is unstable. For editors. A repeat returns the agreement " +
      "that stands. A slow rule can end in TIME_LIMIT; analysisStart then helps.",
  })
  agreementCreate(
    @Ctx() context: Context,
    @Arg("input", () => AgreementCreateInput, { description: "The version and the rule." })
    input: AgreementCreateInput,
  ): Promise<AgreementPayload> {
    return agreementPayload(async () => {
      const terms = await new Problems().finishWith(() => readTerms(input), ["input"]);
      return createAgreement(context.workspace, terms, async (version) => {
        await chargeForVersions(context, version);
        return judgedSplit(context.solver, (await savedGame(context, version)).game, terms);
      });
    });
  }

  @Mutation(() => AgreementPayload, {
    description:
      "Marks an agreement as no longer in force, for good. It stays readable. For owners.",
  })
  agreementWithdraw(
    @Ctx() { workspace }: Context,
    @Arg("id", () => ID, { description: "The agreement's id." }) id: string,
    @Arg("reason", () => String, { nullable: true, description: "Free text." })
    reason?: string | null,
  ): Promise<AgreementPayload> {
    return agreementPayload(() =>
      withdrawAgreement(workspace, fromId("Agreement", id, ["id"]), reason),
    );
  }
}

@Resolver(() => ScenarioType)
export class ScenarioAgreementsResolver {
  @FieldResolver(() => [AgreementType], { description: "Newest first, withdrawn ones included." })
  agreements(@Root() scenario: Scenario, @Ctx() { workspace }: Context): Promise<Agreement[]> {
    return workspace.agreementsOf(scenario.id);
  }
}

function readTerms({ versionId, rule, royaltyRate, decimals, note }: AgreementCreateInput): Terms {
  const rate = royaltyRate == null ? DEFAULT_ROYALTY_RATE : readRoyaltyRate(royaltyRate);
  readDecimals(decimals);
  return {
    versionId: fromId("ScenarioVersion", versionId, ["versionId"]),
    rule,
    royaltyRate: RULES[rule].takesRoyaltyRate ? String(rate) : null,
    decimals,
    note: requireProse(note ?? "", "The note", ["note"]),
  };
}

async function agreementPayload(change: () => Promise<Agreed>): Promise<AgreementPayload> {
  return { warnings: [], ...(await payloadOf(change)) };
}
