import { Arg, type ClassType, Ctx, FieldResolver, ID, Query, Resolver, Root } from "type-graphql";
import { contentHashes } from "../scenarios/contentHash.js";
import { decode, type IdType, refuseId, toId } from "./common/ids.js";
import { NodeInterface } from "./common/nodeInterface.js";
import type { Context } from "./context.js";
import { GameType } from "./game/types.js";
import { AgreementType } from "./scenarios/agreementTypes.js";
import { AnalysisType, ScenarioType, VersionType } from "./scenarios/types.js";
import { TeamType, UserType } from "./teams/types.js";

interface NodeKind {
  readonly typeName: IdType;
  readonly type: ClassType;
  find(context: Context, key: number): Promise<object | null>;
}

const NODES: readonly NodeKind[] = [
  {
    typeName: "Scenario",
    type: ScenarioType,
    find: ({ workspace }, key) => workspace.scenario(key),
  },
  {
    typeName: "ScenarioVersion",
    type: VersionType,
    find: ({ workspace }, key) => workspace.version(key),
  },
  {
    typeName: "Analysis",
    type: AnalysisType,
    find: ({ analyses }, key) => analyses.find(key),
  },
  {
    typeName: "Agreement",
    type: AgreementType,
    find: ({ workspace }, key) => workspace.agreement(key),
  },
  { typeName: "User", type: UserType, find: ({ directory }, key) => directory.user(key) },
  { typeName: "Team", type: TeamType, find: ({ directory }, key) => directory.team(key) },
];

@Resolver()
export class NodeResolver {
  @Query(() => NodeInterface, {
    nullable: true,
    description:
      "A scenario, version, analysis, agreement, user or team by its id. Null if there is none.",
  })
  async node(
    @Ctx() context: Context,
    @Arg("id", () => ID, { description: "Its id." }) id: string,
  ): Promise<object | null> {
    for (const kind of NODES) {
      const key = decode(kind.typeName, id);
      if (key === undefined) continue;
      const row = await kind.find(context, Number(key));
      return row && { ...row, typeName: kind.typeName };
    }
    return refuseId("Node", id, ["id"]);
  }
}

/** Gives each kind of node its `id` field. */
export const ID_RESOLVERS: readonly ClassType[] = NODES.map(({ typeName, type }) => {
  @Resolver(() => type)
  class IdResolver {
    @FieldResolver(() => ID, {
      description: "Unique among all types, and accepted by the node query.",
    })
    id(@Root() row: { id: number }): string {
      return toId(typeName, row.id);
    }
  }
  return IdResolver;
});

@Resolver(() => GameType)
export class GameIdResolver {
  @FieldResolver(() => ID, {
    description:
      "The same for equal content, and different otherwise, so that client caches never mix two games. " +
      "The node query does not take it.",
  })
  id(@Root() { game }: GameType): string {
    return Buffer.from(`Game:${contentHashes(game.situation).whole}`).toString("base64url");
  }
}
