import { Ctx, Field, FieldResolver, ObjectType, Resolver, Root } from "type-graphql";
import { MAX_LISTED_PLAYERS } from "../../game/coalitionCosts.js";
import type { Context } from "../context.js";
import { coalitionOf, CoalitionType, GameType, PlayerType } from "./types.js";

@ObjectType({
  description:
    "Whether a player never adds more to the cost of a larger group than of a smaller. If so, the Shapley value is stable.",
})
class Concavity {
  @Field(() => Boolean, { description: "If false, the other fields give an example." })
  holds!: boolean;

  @Field(() => PlayerType, {
    nullable: true,
    description:
      "Where it fails: this player adds less to the cost of smaller than to that of larger.",
  })
  player?: PlayerType;

  @Field(() => CoalitionType, { nullable: true, description: "A coalition without that player." })
  smaller?: CoalitionType;

  @Field(() => CoalitionType, {
    nullable: true,
    description: "One that contains smaller, also without that player.",
  })
  larger?: CoalitionType;
}

@Resolver(() => GameType)
export class ConcavityResolver {
  @FieldResolver(() => Concavity, {
    nullable: true,
    description: `Whether joining a larger group never costs more. For up to ${MAX_LISTED_PLAYERS} players.`,
  })
  async concavity(@Root() { game }: GameType, @Ctx() { solver }: Context): Promise<Concavity> {
    const { witness } = await solver.analyse(game, "CONCAVITY");
    if (!witness) return { holds: true };
    const { player, smaller, larger } = witness;
    return {
      holds: false,
      player: { game, player },
      smaller: coalitionOf(game, smaller),
      larger: coalitionOf(game, larger),
    };
  }
}
