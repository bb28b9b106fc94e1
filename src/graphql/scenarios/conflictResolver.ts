import { Field, FieldResolver, ObjectType, Resolver, Root } from "type-graphql";
import {
  type ConflictKind,
  explain,
  type MergeConflict,
  type MergeSide,
} from "../../scenarios/merge/conflicts.js";
import type { Series } from "../../situation/series.js";
import { describedEnum } from "../common/describedEnum.js";
import { DecimalScalar } from "../common/scalars.js";
import { SeriesEnum } from "../game/enums.js";
import { MergeSideEnum } from "./inputs.js";

const ConflictKindEnum = describedEnum<ConflictKind>(
  "MergeConflictKind",
  "What the two sides of a merge disagree on.",
  {
    VALUE: "They gave one value different numbers. prefer settles it.",
    REMOVAL: "One removed a player or period that the other changed. prefer settles it.",
    RENAME:
      "They have different names in place of one player or period, and prefer keeps one, never both. Or they gave " +
      "one name to two different ones.",
    MISSING_VALUES:
      "One added the player and the other the period, so nobody gave these values. prefer cannot settle it.",
    PERIOD_ORDER:
      "They contradict each other on where the period stands, which prefer settles, or leave it open, which it cannot.",
  },
);

@ObjectType("MergeConflict", {
  description:
    "A null period and series: the conflict is over the whole player. A null player: over the period.",
})
export class MergeConflictType {
  @Field(() => ConflictKindEnum, {
    description: "What happened, and whether prefer can settle it.",
  })
  kind!: ConflictKind;

  @Field(() => String, { nullable: true, description: "The player's name." })
  player?: string;

  @Field(() => String, { nullable: true, description: "The period's label." })
  period?: string;

  @Field(() => SeriesEnum, {
    nullable: true,
    description: "Which value, if the conflict is over one.",
  })
  series?: Series;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The value that both sides started from; null if both added it.",
  })
  base?: number;

  @Field(() => DecimalScalar, { nullable: true, description: "The value that is saved now." })
  target?: number;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The value that was to be merged in.",
  })
  source?: number;

  @Field(() => String, {
    nullable: true,
    description: "For a RENAME or a REMOVAL, its name in the target, if it has one.",
  })
  targetName?: string;

  @Field(() => String, {
    nullable: true,
    description: "For a RENAME or a REMOVAL, its name in the source, if it has one.",
  })
  sourceName?: string;

  @Field(() => String, {
    description:
      "Names it in choices, for as long as both sides stay as they are. The conflicts over the order of periods share one.",
  })
  key!: string;

  @Field(() => [MergeSideEnum], {
    description: "The sides that can be chosen. With none, change one side first.",
  })
  settledBy!: MergeSide[];

  @Field(() => MergeSideEnum, {
    nullable: true,
    description: "In a preview, who wins it; null while it is open.",
  })
  choice?: MergeSide;
}

@Resolver(() => MergeConflictType)
export class ConflictResolver {
  @FieldResolver(() => String, { description: "What happened, in a sentence." })
  message(@Root() conflict: MergeConflict): string {
    return explain(conflict);
  }
}
