import { Args, ArgsType, Ctx, Field, FieldResolver, Int, Resolver, Root } from "type-graphql";
import { Refusal } from "../../errors/refusal.js";
import { owenPoint } from "../../game/allocation.js";
import { CoalitionOrder } from "../../game/coalitionOrder.js";
import type { Game } from "../../game/game.js";
import { ResultPageArgs } from "../common/connections.js";
import { type Page, rankedPage } from "../common/page.js";
import type { Context } from "../context.js";
import {
  AllocationConnection,
  type AllocationRoot,
  CoalitionConnection,
  coalitionOf,
  type CoalitionRoot,
  type GameRoot,
  GameType,
} from "./types.js";

@ArgsType()
class CoalitionPageArgs extends ResultPageArgs {
  @Field(() => Int, { nullable: true, description: "Only coalitions of this many players." })
  size?: number | null;

  @Field(() => [String], {
    nullable: true,
    description: "Only coalitions that have all of these players.",
  })
  containing?: string[] | null;
}

@Resolver(() => GameType)
export class CoalitionPagesResolver {
  @FieldResolver(() => CoalitionConnection, {
    nullable: true,
    description:
      "Non-empty coalitions by size, then in player order: {1} {2} {3} {1,2} {1,3} {2,3} {1,2,3}.",
  })
  coalitions(
    @Root() { game }: GameRoot,
    @Ctx() context: Context,
    @Args(() => CoalitionPageArgs) args: CoalitionPageArgs,
  ): Promise<Page<CoalitionRoot>> {
    return coalitionPage(context, game, args, (root) => root);
  }

  @FieldResolver(() => AllocationConnection, {
    nullable: true,
    description:
      "The population monotonic allocation scheme: each coalition's Owen point, in the order of coalitions. " +
      "It shows that nobody pays more when another player joins.",
  })
  pmas(
    @Root() { game }: GameRoot,
    @Ctx() context: Context,
    @Args(() => CoalitionPageArgs) args: CoalitionPageArgs,
  ): Promise<Page<AllocationRoot>> {
    return coalitionPage(context, game, args, ({ coalition }) => ({
      game,
      allocation: owenPoint(coalition),
    }));
  }
}

function coalitionPage<Node>(
  { costMeter }: Context,
  game: Game,
  args: CoalitionPageArgs,
  toNode: (root: CoalitionRoot) => Node,
): Promise<Page<Node>> {
  const size = args.size ?? undefined;
  if (size !== undefined && size < 0) {
    throw Refusal.of(
      "INVALID_INPUT",
      `size is ${size}. Give a number from 1 to ${game.playerCount}.`,
      ["size"],
    );
  }
  const containing = game.playerIndex().selectOrRefuse(args.containing ?? [], ["containing"]);
  const order = new CoalitionOrder(game.playerCount, { size, containing });

  return rankedPage("coalition", args, order.count, async (start, length) => {
    await costMeter.charge((length * order.sizeAt(start + BigInt(length - 1))) / 2);
    const nodes: Node[] = [];
    for (const members of order.from(start)) {
      if (nodes.push(toNode(coalitionOf(game, members))) === length) break;
    }
    return nodes;
  });
}
