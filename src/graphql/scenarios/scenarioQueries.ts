import { Arg, Args, ArgsType, Ctx, Field, ID, Query, Resolver } from "type-graphql";
import type { Scenario } from "../../db/database.js";
import { findScenarioByName, matching } from "../../scenarios/findScenarios.js";
import { ScenarioPageArgs } from "../common/connections.js";
import { fromId } from "../common/ids.js";
import { requireOneOf } from "../common/oneOf.js";
import { MAX_SCENARIO_PAGE_SIZE, Page, readPageRequest } from "../common/page.js";
import type { Context } from "../context.js";
import { ScenarioConnection, ScenarioType } from "./types.js";

@ArgsType()
class ScenariosArgs extends ScenarioPageArgs {
  @Field(() => String, {
    nullable: true,
    description: "Only this team's; by default those of all the caller's teams.",
  })
  team?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "Only those with this text in the name or description, in any case.",
  })
  search?: string | null;

  @Field(() => Boolean, {
    defaultValue: false,
    description: "List the archived ones instead of the others.",
  })
  archived!: boolean;
}

@Resolver()
export class ScenarioQueries {
  @Query(() => ScenarioType, {
    nullable: true,
    description: "One scenario, by id or by name. Null if there is none.",
  })
  scenario(
    @Ctx() { workspace }: Context,
    @Arg("id", () => ID, { nullable: true, description: "The scenario's id." }) id?: string | null,
    @Arg("name", () => String, { nullable: true, description: "Its name, instead of the id." })
    name?: string | null,
    @Arg("team", () => String, {
      nullable: true,
      description: "With name, where several of the caller's teams use that name.",
    })
    team?: string | null,
  ): Promise<Scenario | null> {
    requireOneOf({ id, name }, ["id", "name"]);
    return name == null
      ? workspace.scenario(fromId("Scenario", id as string, ["id"]))
      : findScenarioByName(workspace, name, team);
  }

  @Query(() => ScenarioConnection, { description: "The caller's scenarios, newest first." })
  async scenarios(
    @Ctx() { workspace }: Context,
    @Args(() => ScenariosArgs) args: ScenariosArgs,
  ): Promise<Page<Scenario>> {
    const after = readPageRequest("scenario", args, MAX_SCENARIO_PAGE_SIZE);
    const filter = matching(args);
    const older = after === undefined ? {} : { id: { lt: Number(after) } };
    const found = await workspace.scenarios({ ...filter, ...older }, args.first + 1);
    return new Page({
      kind: "scenario",
      request: args,
      nodes: found.slice(0, args.first),
      hasNextPage: found.length > args.first,
      keyOf: (scenario) => scenario.id,
      count: () => workspace.countScenarios(filter),
    });
  }
}
