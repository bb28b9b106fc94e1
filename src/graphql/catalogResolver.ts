import { Field, Int, ObjectType, Query, Resolver } from "type-graphql";
import { ALLOCATION_RULES, type AllocationRule, RULES } from "../game/rules/rules.js";
import { LIMITS } from "../situation/limits.js";
import { SERIES, type Series, SERIES_TABLE } from "../situation/series.js";
import { MAX_RESULT_PAGE_SIZE, MAX_SCENARIO_PAGE_SIZE } from "./common/page.js";
import { DecimalScalar } from "./common/scalars.js";
import { AllocationRuleEnum, SeriesEnum } from "./game/enums.js";
import { AnalysisKindEnum } from "./scenarios/types.js";

@ObjectType({ description: "What a front end needs to offer a rule." })
class RuleInfo {
  @Field(() => AllocationRuleEnum, { description: "The value to pass to allocation." })
  rule!: AllocationRule;

  @Field(() => String, { description: "A short name, in English." })
  name!: string;

  @Field(() => String, { description: "How it splits, in one sentence." })
  description!: string;

  @Field(() => Boolean, {
    description: "Whether no group ever pays more under it than on its own.",
  })
  isAlwaysStable!: boolean;

  @Field(() => Boolean, { description: "Whether the argument royaltyRate affects it." })
  takesRoyaltyRate!: boolean;

  @Field(() => AnalysisKindEnum, {
    nullable: true,
    description: "What computes it in the background; null if it is never slow.",
  })
  analysisKind?: string;
}

@ObjectType({ description: "What a front end needs to show a series." })
class SeriesInfo {
  @Field(() => SeriesEnum, { description: "The value to pass to values and in edits." })
  series!: Series;

  @Field(() => String, { description: "A short name, in English and in lower case." })
  label!: string;

  @Field(() => String, { description: "What its numbers mean." })
  description!: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "Its value where none is given; null if one is required.",
  })
  defaultValue?: number;

  @Field(() => String, { nullable: true, description: "That default in words, such as no limit." })
  defaultMeaning?: string;
}

@ObjectType({ description: "The largest sizes that this server accepts." })
class Limits {
  @Field(() => Int, { description: "In one situation." })
  maxPlayers!: number;

  @Field(() => Int, { description: "In one situation." })
  maxPeriods!: number;

  @Field(() => Int, { description: "Players times periods, in one situation." })
  maxPlayerPeriods!: number;

  @Field(() => Int, { description: "Of coalitions, the pmas and changed values." })
  maxResultPageSize!: number;

  @Field(() => Int, { description: "Of scenarios and versions." })
  maxScenarioPageSize!: number;
}

/** What this server offers, whoever asks. */
@Resolver()
export class CatalogResolver {
  @Query(() => Limits, { description: "The largest sizes that this server accepts." })
  limits(): Limits {
    return {
      ...LIMITS,
      maxResultPageSize: MAX_RESULT_PAGE_SIZE,
      maxScenarioPageSize: MAX_SCENARIO_PAGE_SIZE,
    };
  }

  @Query(() => [RuleInfo], { description: "The rules by which a cost can be split." })
  allocationRules(): RuleInfo[] {
    return ALLOCATION_RULES.map((rule) => ({
      rule,
      takesRoyaltyRate: false,
      ...RULES[rule],
      analysisKind: RULES[rule].isCostly ? rule : undefined,
    }));
  }

  @Query(() => [SeriesInfo], { description: "The lists of numbers that a player can have." })
  allSeries(): SeriesInfo[] {
    return SERIES.map((series) => {
      const { label, description, default: usual } = SERIES_TABLE[series];
      return {
        series,
        label,
        description,
        defaultValue: usual?.value,
        defaultMeaning: usual?.meaning,
      };
    });
  }
}
