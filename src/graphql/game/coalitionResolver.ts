import { Args, ArgsType, Ctx, Field, FieldResolver, Int, Resolver, Root } from "type-graphql";
import { Refusal } from "../../errors/refusal.js";
import { owenPoint } from "../../game/allocation.js";
import { CoalitionOrder } from "../../game/coalitionOrder.js";
import type { Game } from "../../game/game.js";
import type { Decimal } from "../../numbers/decimal.js";
import { ResultPageArgs } from "../common/connections.js";
import { type Page, rankedPage } from "../common/page.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Awaitable, Context } from "../context.js";
import { PlanPeriodType, toPlanPeriod } from "./planPeriod.js";
import {
  AllocationConnection,
  AllocationType,
  CoalitionConnection,
  coalitionOf,
  CoalitionType,
  GameType,
  playersOf,
  PlayerType,
} from "./types.js";

@Resolver(() => CoalitionType)
export class CoalitionResolver {
  @FieldResolver(() => [PlayerType], { description: "The members, in player order." })
  players(@Root() { game, coalition }: CoalitionType): PlayerType[] {
    return playersOf(game, coalition.members);
  }

  @FieldResolver(() => Int, { description: "How many members it has." })
  size(@Root() { coalition }: CoalitionType): number {
    return coalition.members.length;
  }

  @FieldResolver(() => DecimalScalar, {
    description: "The least that it costs to meet all the members' demand.",
  })
  cost(@Root() { coalition }: CoalitionType, @Ctx() { solver }: Context): Awaitable<Decimal> {
    return solver.solved(coalition, coalition.cost);
  }

  @FieldResolver(() => DecimalScalar, { description: "The members' standalone costs, less cost." })
  savings(@Root() { coalition }: CoalitionType, @Ctx() { solver }: Context): Awaitable<Decimal> {
    return solver.solved(coalition, () => coalition.savings());
  }

  @FieldResolver(() => [DecimalScalar], {
    description:
      "Per period, what one more unit of demand would cost: the maximal optimal dual solution. Where no further " +
      "unit can be had, the least price that fits the others. Empty with no members.",
  })
  unitPrices(
    @Root() { coalition }: CoalitionType,
    @Ctx() { solver }: Context,
  ): Awaitable<Decimal[]> {
    return solver.solved(coalition, () => coalition.unitPrices());
  }

  @FieldResolver(() => [PlanPeriodType], {
    description: "What to make, keep and owe in each period. Empty with no members.",
  })
  plan(
    @Root() { game, coalition }: CoalitionType,
    @Ctx() { solver }: Context,
  ): Awaitable<PlanPeriodType[]> {
    return solver.solved(coalition, () =>
      coalition.plan().map((planned) => toPlanPeriod(game, planned)),
    );
  }

  @FieldResolver(() => AllocationType, {
    description:
      "The Owen point of this coalition on its own: each member pays for its demand at these unit prices, less its " +
      "credits. With scarcity it is stable, but not monotone: a member can pay more when another joins.",
  })
  pmasEntry(@Root() { game, coalition }: CoalitionType): AllocationType {
    return { game, allocation: owenPoint(coalition) };
  }
}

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
    @Root() { game }: GameType,
    @Ctx() context: Context,
    @Args(() => CoalitionPageArgs) args: CoalitionPageArgs,
  ): Promise<Page<CoalitionType>> {
    return coalitionPage(context, game, args, (root) => root);
  }

  @FieldResolver(() => AllocationConnection, {
    nullable: true,
    description:
      "The population monotonic allocation scheme: each coalition's Owen point, in the order of coalitions. " +
      "It shows that nobody pays more when another player joins, unless the game hasScarcity: players then " +
      "compete for capacity, the entries are not monotone, and no such scheme need exist.",
  })
  pmas(
    @Root() { game }: GameType,
    @Ctx() context: Context,
    @Args(() => CoalitionPageArgs) args: CoalitionPageArgs,
  ): Promise<Page<AllocationType>> {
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
  toNode: (root: CoalitionType) => Node,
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
