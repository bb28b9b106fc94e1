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

@InputType({ description: "Gives a player or a period another name. Diffs and merges follow it." })
class RenameInput {
  @Field(() => String, { description: "Its name before these edits." })
  from!: string;

  @Field(() => String, { description: "Its new name, by which the other edits know it." })
  to!: string;
}

@InputType({ description: "Adds a period." })
class AddPeriodInput {
  @Field(() => String, { description: "Unique within the situation." })
  label!: string;

  @Field(() => String, {
    description: "The period whose values it starts with. Receipts are not copied.",
  })
  copyOf!: string;

  @Field(() => String, {
    nullable: true,
    description: "The period that follows it. By default it goes last.",
  })
  before?: string | null;
}

@InputType({
  description:
    "Changes to a situation, applied in the order renamePlayers, renamePeriods, addPeriods, removePeriods, " +
    "removePlayers, putPlayers, scale, set.",
})
export class EditsInput {
  @Field(() => [RenameInput], {
    nullable: true,
    description: "Applied all at once, so two can swap names.",
  })
  renamePlayers?: RenameInput[] | null;

  @Field(() => [RenameInput], {
    nullable: true,
    description: "Applied all at once, so two can swap labels.",
  })
  renamePeriods?: RenameInput[] | null;

  @Field(() => [AddPeriodInput], {
    nullable: true,
    description: "Periods to add, one after the other.",
  })
  addPeriods?: AddPeriodInput[] | null;

  @Field(() => [String], { nullable: true, description: "Labels of periods to take out." })
  removePeriods?: string[] | null;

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
