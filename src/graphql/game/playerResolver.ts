import { Arg, FieldResolver, Resolver, Root } from "type-graphql";
import type { Decimal } from "../../numbers/decimal.js";
import type { Series } from "../../situation/series.js";
import { valuesOf } from "../../situation/situation.js";
import { DecimalScalar } from "../common/scalars.js";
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
  standaloneCost(@Root() { game, player }: PlayerType): Decimal {
    return game.standaloneCost(player);
  }

  @FieldResolver(() => DecimalScalar, {
    description:
      "What the grand coalition's cost rises by when this player joins the rest. May be negative.",
  })
  marginalCost(@Root() { game, player }: PlayerType): Decimal {
    return game.marginalCost(player);
  }

  @FieldResolver(() => Boolean, {
    description: "Whether the others would pay more without this player.",
  })
  isEssential(@Root() { game, player }: PlayerType): boolean {
    return game.essentialPlayers().has(player);
  }
}
