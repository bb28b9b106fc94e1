import { Arg, Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { Decimal } from "../../numbers/decimal.js";
import type { Series } from "../../situation/series.js";
import { valuesOf } from "../../situation/situation.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Awaitable, Context } from "../context.js";
import { SeriesEnum } from "./enums.js";
import { PlayerType } from "./types.js";

@Resolver(() => PlayerType)
export class PlayerResolver {
  @FieldResolver(() => String, { description: "Unique within the game." })
  name(@Root() { game, player }: PlayerType): string {
    return game.situation.players[player];
  }

  @FieldResolver(() => [DecimalScalar], { description: "Units needed in each period." })
  demand(@Root() { game, player }: PlayerType): Float64Array {
    return valuesOf(game.situation, "demand", player);
  }

  @FieldResolver(() => [DecimalScalar], {
    description: "The cost of making one unit in each period.",
  })
  productionCost(@Root() { game, player }: PlayerType): Float64Array {
    return valuesOf(game.situation, "productionCost", player);
  }

  @FieldResolver(() => [DecimalScalar], {
    description: "The cost of keeping one unit in stock into the next period.",
  })
  holdingCost(@Root() { game, player }: PlayerType): Float64Array {
    return valuesOf(game.situation, "holdingCost", player);
  }

  @FieldResolver(() => [DecimalScalar], {
    description: "The cost of owing one unit into the next period.",
  })
  backlogCost(@Root() { game, player }: PlayerType): Float64Array {
    return valuesOf(game.situation, "backlogCost", player);
  }

  @FieldResolver(() => [DecimalScalar], { description: "One value per period." })
  values(
    @Root() { game, player }: PlayerType,
    @Arg("series", () => SeriesEnum, { description: "Which of its lists." }) series: Series,
  ): Float64Array {
    return valuesOf(game.situation, series, player);
  }

  @FieldResolver(() => DecimalScalar, { description: "What this player pays on its own." })
  standaloneCost(
    @Root() { game, player }: PlayerType,
    @Ctx() { solver }: Context,
  ): Awaitable<Decimal> {
    return solver.solved(game.grandCoalition, () => game.standaloneCost(player));
  }

  @FieldResolver(() => DecimalScalar, {
    description:
      "What the grand coalition's cost rises by when this player joins the rest. May be negative.",
  })
  marginalCost(
    @Root() { game, player }: PlayerType,
    @Ctx() { solver }: Context,
  ): Awaitable<Decimal> {
    return solver.withEssentialPlayers(game, () => game.marginalCost(player));
  }

  @FieldResolver(() => Boolean, {
    description:
      "Whether the others would pay more without this player than they do at the Owen point. A scarce plant often is not: its capacityCredit pays it in full.",
  })
  isEssential(
    @Root() { game, player }: PlayerType,
    @Ctx() { solver }: Context,
  ): Awaitable<boolean> {
    return solver.withEssentialPlayers(game, () => game.essentialPlayers().has(player));
  }

  @FieldResolver(() => DecimalScalar, {
    description: "What the Owen point pays this player for its scarce capacity and its stock.",
  })
  capacityCredit(
    @Root() { game, player }: PlayerType,
    @Ctx() { solver }: Context,
  ): Awaitable<Decimal> {
    return solver.solved(game.grandCoalition, () => game.grandCoalition.credit(player));
  }
}
