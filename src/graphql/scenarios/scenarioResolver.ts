import {
  Arg,
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  ID,
  Int,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import type { Scenario, ScenarioVersion, Team } from "../../db/database.js";
import { lookupName } from "../../helpers/names.js";
import { findScenarioByName, matching } from "../../scenarios/findScenarios.js";
import { ScenarioPageArgs } from "../common/connections.js";
import { fromId } from "../common/ids.js";
import { requireOneOf } from "../common/oneOf.js";
import { MAX_SCENARIO_PAGE_SIZE, Page, type PageRequest, readPageRequest } from "../common/page.js";
import type { Context } from "../context.js";
import { savedGame } from "../game/gameSources.js";
import { GameType } from "../game/types.js";
import { TeamType } from "../teams/types.js";
import { ScenarioConnection, ScenarioType, VersionConnection, VersionType } from "./types.js";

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

@Resolver(() => ScenarioType)
export class ScenarioResolver {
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

  @FieldResolver(() => GameType, { nullable: true, description: "The game of the latest version." })
  async game(@Root() scenario: Scenario, @Ctx() context: Context): Promise<GameType> {
    return savedGame(context, await context.workspace.latest(scenario));
  }

  @FieldResolver(() => VersionType, {
    description: "The newest version. Its number is the baseVersion of the next change.",
  })
  latest(@Root() scenario: Scenario, @Ctx() { workspace }: Context): Promise<ScenarioVersion> {
    return workspace.latest(scenario);
  }

  @FieldResolver(() => VersionType, {
    nullable: true,
    description:
      "One version, by number or by tag; with neither, the latest. Null if there is none.",
  })
  version(
    @Root() scenario: Scenario,
    @Ctx() { workspace }: Context,
    @Arg("number", () => Int, { nullable: true, description: "Counts from 1." })
    number?: number | null,
    @Arg("tag", () => String, { nullable: true, description: "A name given with scenarioTag." })
    tag?: string | null,
  ): Promise<ScenarioVersion | null> {
    if (tag == null) return workspace.versionAt(scenario.id, number ?? scenario.latestNumber);
    requireOneOf({ number, tag }, ["number", "tag"]);
    return workspace.taggedVersion(scenario.id, lookupName(tag));
  }

  @FieldResolver(() => VersionConnection, { description: "The history, newest first." })
  async versions(
    @Root() { id, latestNumber }: Scenario,
    @Ctx() { workspace }: Context,
    @Args(() => ScenarioPageArgs) request: PageRequest,
  ): Promise<Page<ScenarioVersion>> {
    const after = readPageRequest("version", request, MAX_SCENARIO_PAGE_SIZE, BigInt(latestNumber));
    const to = after === undefined ? latestNumber : Number(after) - 1;
    const from = to - request.first + 1;
    return new Page({
      kind: "version",
      request,
      nodes: await workspace.versions({ scenarioId: id, from, to }),
      hasNextPage: from > 1,
      keyOf: (version) => version.number,
      count: () => latestNumber,
    });
  }

  @FieldResolver(() => TeamType, { description: "The team that it belongs to." })
  team(@Root() scenario: Scenario, @Ctx() { directory }: Context): Promise<Team | null> {
    return directory.team(scenario.teamId);
  }

  @FieldResolver(() => VersionType, {
    nullable: true,
    description:
      "The version that this is a fork of. Null if none, if it was deleted, or if the caller may not read it.",
  })
  forkedFrom(
    @Root() scenario: Scenario,
    @Ctx() { workspace }: Context,
  ): Promise<ScenarioVersion | null> {
    return workspace.forkOrigin(scenario.id);
  }

  @FieldResolver(() => [ScenarioType], {
    description:
      "The forks of its versions that the caller may read, newest first, archived ones included.",
  })
  forks(@Root() scenario: Scenario, @Ctx() { workspace }: Context): Promise<Scenario[]> {
    return workspace.forksOf(scenario.id);
  }
}
