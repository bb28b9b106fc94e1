import { Field, InputType } from "type-graphql";
import { DecimalScalar } from "../common/scalars.js";

type Values = (string | number)[];

@InputType({
  description:
    "A firm's numbers, one per period, each from 0 to below 10^12 and kept to 6 decimal places. A cost list " +
    "of one value applies to every period. The last period's holding and backlog costs are never charged, " +
    "so those two lists may leave them out (read as 0).",
})
export class PlayerInput {
  @Field(() => String, { description: "Unique within the situation." })
  name!: string;

  @Field(() => [DecimalScalar], { description: "Units needed in each period." })
  demand!: Values;

  @Field(() => [DecimalScalar], { description: "The cost of making one unit in each period." })
  productionCost!: Values;

  @Field(() => [DecimalScalar], {
    description: "The cost of keeping one unit in stock into the next period.",
  })
  holdingCost!: Values;

  @Field(() => [DecimalScalar], { description: "The cost of owing one unit into the next period." })
  backlogCost!: Values;
}

@InputType({ description: "The firms that think of pooling, with their demands and costs." })
export class SituationInput {
  @Field(() => [String], {
    nullable: true,
    description: "Labels, in time order. By default 1, 2, 3 and so on.",
  })
  periods?: string[] | null;

  @Field(() => [PlayerInput], { description: "At least one. Their order breaks ties." })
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
