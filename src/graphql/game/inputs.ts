import { Field, InputType } from "type-graphql";
import type { PlayerInput } from "../../situation/readPlayer.js";
import { CAPACITY_OF, SERIES, type Series, SERIES_TABLE } from "../../situation/series.js";
import { DecimalScalar } from "../common/scalars.js";
import { SeriesEnum } from "./enums.js";

@InputType("PlayerInput", {
  description:
    "A firm's numbers, one per period, each from 0 to below 10^12 and kept to 6 decimal places. A list of " +
    "one cost or capacity applies to every period, and one of receipts is the opening stock. Nothing is stored " +
    "or owed past the last period, so those costs and capacities may leave it out. Each firm must be able to " +
    "meet its own demand alone.",
})
export class PlayerInputType {
  @Field(() => String, { description: "Unique within the situation." })
  name!: string;
}

for (const series of SERIES) {
  const { description, default: usual } = SERIES_TABLE[series];
  const capacity = CAPACITY_OF[series];
  const options = usual
    ? {
        nullable: "itemsAndList" as const,
        description: `${description} Null or left out means ${usual.meaning}.`,
      }
    : capacity
      ? {
          nullable: true,
          description: `${description} May be left out where ${capacity} is 0 throughout.`,
        }
      : { description };
  Field(() => [DecimalScalar], options)(PlayerInputType.prototype, series);
}

@InputType({ description: "The firms that think of pooling, with their demands and costs." })
export class SituationInput {
  @Field(() => [String], {
    nullable: true,
    description: "Labels, in time order. By default 1, 2, 3 and so on.",
  })
  periods?: string[] | null;

  @Field(() => [PlayerInputType], { description: "At least one. Their order breaks ties." })
  players!: PlayerInput[];
}

@InputType({
  description:
    "A situation as a CSV, XLSX or JSON file. Format and layout are recognised from the content.",
})
export class FileInput {
  @Field(() => String, { description: "The file's name, for messages." })
  name!: string;

  @Field(() => String, { description: "The file's bytes, in Base64." })
  base64!: string;

  @Field(() => String, {
    nullable: true,
    description: '"." or ",". Needed only where the file leaves it open, as 1,250 alone does.',
  })
  decimalMark?: string | null;
}

@InputType({ description: "One player's part of a proposed split." })
export class ShareInput {
  @Field(() => String, { description: "The player's name." })
  player!: string;

  @Field(() => DecimalScalar, {
    description: "What the player would pay. May be negative; kept to 12 decimal places.",
  })
  amount!: string | number;
}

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
