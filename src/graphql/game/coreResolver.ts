import { Arg, Ctx, Field, FieldResolver, ObjectType, Resolver, Root } from "type-graphql";
import { Problems } from "../../errors/problems.js";
import { Allocation } from "../../game/allocation.js";
import { MONEY, readSplit } from "../../game/core/readSplit.js";
import { readDecimal } from "../../numbers/readDecimal.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Awaitable, Context } from "../context.js";
import { ShareInput } from "./inputs.js";
import { judgeSplit, Stability } from "./stability.js";
import { CoreType, type GameType, PlayerType } from "./types.js";

const TOLERANCE = { ...MONEY, what: "The tolerance", min: "0" };

@ObjectType({ description: "The room for negotiation over one player's share." })
class CoreRange {
  @Field(() => PlayerType, { description: "Whose share." })
  player!: PlayerType;

  @Field(() => DecimalScalar, {
    description:
      "The least that it pays in any stable split: its marginal cost, or with scarcity perhaps more.",
  })
  min!: string;

  @Field(() => DecimalScalar, { description: "The most that it pays in any stable split." })
  max!: string;
}

@Resolver(() => CoreType)
export class CoreResolver {
  @FieldResolver(() => Boolean, {
    description:
      "Whether the Owen point is the only stable split. It is if no player is essential; with scarcity it can be " +
      "otherwise too, which is decided for up to 20 players and refused beyond. A refusal makes the game null, so ask for it apart.",
  })
  isSingleton(@Root() { game }: GameType, @Ctx() { solver }: Context): Awaitable<boolean> {
    return solver.isCoreOnePoint(game);
  }

  @FieldResolver(() => Stability, { nullable: true, description: "Tests a proposed split." })
  check(
    @Root() { game }: GameType,
    @Ctx() { solver }: Context,
    @Arg("shares", () => [ShareInput], { description: "Name every player once." })
    shares: ShareInput[],
    @Arg("tolerance", () => DecimalScalar, {
      defaultValue: "0",
      description:
        "A gap or overcharge up to this is let pass. For a split that was rounded with decimals, give the " +
        "number of players times one unit of its last place, such as 0.06 for six players in cents.",
    })
    tolerance: string | number,
  ): Promise<Stability> {
    const { amounts, allowed } = Problems.check((problems) => ({
      amounts: readSplit(game, shares, ["shares"], problems),
      allowed: readDecimal(tolerance, TOLERANCE, ["tolerance"], problems),
    }));
    return judgeSplit(
      solver,
      { game, allocation: new Allocation(game.grandCoalition, () => amounts) },
      allowed,
    );
  }

  @FieldResolver(() => [CoreRange], {
    nullable: true,
    description:
      "The least and most that each player pays in any stable split, in player order. Can end in TIME_LIMIT.",
  })
  async ranges(@Root() { game }: GameType, @Ctx() { solver }: Context): Promise<CoreRange[]> {
    return (await solver.analyse(game, "CORE_RANGES")).map((range, player) => ({
      ...range,
      player: { game, player },
    }));
  }
}
