import { Field, InputType } from "type-graphql";
import { DEFAULT_ROYALTY_RATE } from "../../game/rules/royalty.js";
import type { PlayerInput } from "../../situation/readPlayer.js";
import { CAPACITY_OF, SERIES, SERIES_TABLE } from "../../situation/series.js";
import { DecimalScalar } from "../common/scalars.js";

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

@InputType({ description: "One player's part of a proposed split." })
export class ShareInput {
  @Field(() => String, { description: "The player's name." })
  player!: string;

  @Field(() => DecimalScalar, {
    description: "What the player would pay. May be negative; kept to 12 decimal places.",
  })
  amount!: string | number;
}

export const ROYALTY_RATE = {
  defaultValue: String(DEFAULT_ROYALTY_RATE),
  description:
    "For ROYALTY: how much of the others' saving goes to those who bring it, from 0 to 1.",
};
