import { Field, ObjectType } from "type-graphql";
import type { Decimal } from "../../numbers/decimal.js";
import type { Series } from "../../situation/series.js";
import { connectionOf } from "../common/connections.js";
import { DecimalScalar } from "../common/scalars.js";
import { SeriesEnum } from "../game/enums.js";

@ObjectType("Diff", {
  description:
    "What changed between two versions. Players are matched by name, and periods by label.",
})
export class DiffType {
  @Field(() => [String], { description: "Names that only the later version has." })
  addedPlayers!: string[];

  @Field(() => [String], { description: "Names that only the earlier version has." })
  removedPlayers!: string[];

  @Field(() => [String], { description: "Labels that only the later version has." })
  addedPeriods!: string[];

  @Field(() => [String], { description: "Labels that only the earlier version has." })
  removedPeriods!: string[];

  @Field(() => Boolean, {
    description: "Whether the periods that both versions have stand in another order.",
  })
  periodsReordered!: boolean;
}

@ObjectType("CellChange", { description: "One value that changed." })
class CellChangeType {
  @Field(() => String, { description: "The player's name." })
  player!: string;

  @Field(() => String, { description: "The period's label." })
  period!: string;

  @Field(() => SeriesEnum, { description: "Which of the player's values in that period." })
  series!: Series;

  @Field(() => DecimalScalar, { description: "The old value." })
  before!: number;

  @Field(() => DecimalScalar, { description: "The new value." })
  after!: number;
}

@ObjectType({ description: "What one player pays in each of the two versions." })
export class ShareChange {
  @Field(() => String, { description: "The player's name." })
  player!: string;

  @Field(() => DecimalScalar, { nullable: true, description: "Null for a player who was added." })
  before?: Decimal;

  @Field(() => DecimalScalar, { nullable: true, description: "Null for a player who was removed." })
  after?: Decimal;
}

export const CellChangeConnection = connectionOf("CellChange", CellChangeType);
