import { Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { Scenario, ScenarioVersion, User } from "../../db/database.js";
import { refuseMissing } from "../../scenarios/workspace.js";
import type { Context } from "../context.js";
import { savedGame } from "../game/gameSources.js";
import { GameType } from "../game/types.js";
import { UserType } from "../teams/types.js";
import { ScenarioType, VersionType } from "./types.js";

@Resolver(() => VersionType)
export class VersionResolver {
  @FieldResolver(() => ScenarioType, { description: "The scenario that this is a version of." })
  async scenario(
    @Root() version: ScenarioVersion,
    @Ctx() { workspace }: Context,
  ): Promise<Scenario> {
    return (await workspace.scenario(version.scenarioId)) ?? refuseMissing("scenario", []);
  }

  @FieldResolver(() => GameType, {
    nullable: true,
    description: "Its numbers, and everything that follows from them.",
  })
  game(@Root() version: ScenarioVersion, @Ctx() context: Context): Promise<GameType> {
    return savedGame(context, version);
  }

  @FieldResolver(() => UserType, { nullable: true, description: "Who saved it." })
  author(@Root() version: ScenarioVersion, @Ctx() { directory }: Context): Promise<User | null> {
    return directory.user(version.authorId);
  }

  @FieldResolver(() => VersionType, {
    nullable: true,
    description:
      "The version that was merged in to make this one. Null if none, if it was deleted, or if the caller may not read it.",
  })
  mergedFrom(
    @Root() version: ScenarioVersion,
    @Ctx() { workspace }: Context,
  ): Promise<ScenarioVersion | null> {
    return workspace.mergeSource(version.id);
  }

  @FieldResolver(() => [String], {
    description: "The names given to it with scenarioTag, in alphabetical order.",
  })
  async tags(@Root() version: ScenarioVersion, @Ctx() { workspace }: Context): Promise<string[]> {
    return (await workspace.tagsOf(version.id)).map((tag) => tag.name);
  }
}
