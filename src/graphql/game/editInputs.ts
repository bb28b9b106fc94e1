import { Field, InputType } from "type-graphql";
import type { PlayerInput } from "../../situation/readPlayer.js";
import type { Series } from "../../situation/series.js";
import { DecimalScalar } from "../common/scalars.js";
import { SeriesEnum } from "./enums.js";
import { PlayerInputType } from "./inputs.js";

@InputType({ description: "Multiplies values of one series." })
class ScaleInput {
  @Field(() => SeriesEnum, { description: "Which values to multiply." })
  series!: Series;

  @Field(() => DecimalScalar, {
    description:
      "1.1 adds ten percent. Products are rounded to 6 decimal places, or fewer beside values of 10^9 and more.",
  })
  factor!: string | number;

  @Field(() => [String], { nullable: true, description: "Names; by default all." })
  players?: string[] | null;

  @Field(() => [String], { nullable: true, description: "Labels; by default all." })
  periods?: string[] | null;
}

@InputType({ description: "Sets one value." })
class CellInput {
  @Field(() => String, { description: "The player's name." })
  player!: string;

  @Field(() => String, { description: "The period's label." })
  period!: string;

  @Field(() => SeriesEnum, { description: "Which of the player's values in that period." })
  series!: Series;

  @Field(() => DecimalScalar, { description: "The new value." })
  value!: string | number;
}

@InputType({
  description:
    "Changes to a situation, applied in the order removePlayers, putPlayers, scale, set.",
})
export class EditsInput {
  @Field(() => [String], { nullable: true, description: "Names of players to take out." })
  removePlayers?: string[] | null;

  @Field(() => [PlayerInputType], {
    nullable: true,
    description: "Adds players, or replaces those of the same name.",
  })
  putPlayers?: PlayerInput[] | null;

  @Field(() => [ScaleInput], { nullable: true, description: "Values to multiply." })
  scale?: ScaleInput[] | null;

  @Field(() => [CellInput], { nullable: true, description: "Single values to set." })
  set?: CellInput[] | null;
}
