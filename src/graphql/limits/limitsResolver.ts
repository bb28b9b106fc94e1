import { Field, Int, ObjectType, Query, Resolver } from "type-graphql";
import { LIMITS } from "../../situation/limits.js";
import { MAX_RESULT_PAGE_SIZE, MAX_SCENARIO_PAGE_SIZE } from "../common/page.js";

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

@Resolver()
export class LimitsResolver {
  @Query(() => Limits, { description: "The largest sizes that this server accepts." })
  limits(): Limits {
    return {
      ...LIMITS,
      maxResultPageSize: MAX_RESULT_PAGE_SIZE,
      maxScenarioPageSize: MAX_SCENARIO_PAGE_SIZE,
    };
  }
}
