import { Field, ObjectType } from "type-graphql";
import type { Scenario, ScenarioVersion } from "../../db/database.js";
import type { Saved } from "../../scenarios/history.js";
import {
  type ConflictKind,
  type MergeConflict,
  MergeRefusal,
} from "../../scenarios/merge/conflicts.js";
import type { Series } from "../../situation/series.js";
import { describedEnum } from "../common/describedEnum.js";
import { Payload, payloadOf } from "../common/payloads.js";
import { DecimalScalar } from "../common/scalars.js";
import { SeriesEnum } from "../game/enums.js";
import { ScenarioType, VersionType } from "./types.js";

const ConflictKindEnum = describedEnum<ConflictKind>(
  "MergeConflictKind",
  "What the two sides of a merge disagree on.",
  {
    VALUE: "They gave one value different numbers. prefer settles it.",
    REMOVAL: "One removed a player or period that the other changed. prefer settles it.",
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
class MergeConflictType {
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
}

@ObjectType({
  description: "The outcome of a change to a scenario. With any userErrors, nothing was saved.",
})
export class ScenarioPayload extends Payload {
  @Field(() => ScenarioType, {
    nullable: true,
    description: "The scenario as it is now; null if the change was refused.",
  })
  scenario?: Scenario;

  @Field(() => VersionType, {
    nullable: true,
    description: "The version that was saved or tagged, or else the latest.",
  })
  version?: ScenarioVersion;

  @Field(() => [String], {
    description: "What was accepted but deserves a look, such as values that were rounded.",
  })
  warnings!: readonly string[];

  @Field(() => [MergeConflictType], {
    description: "With MERGE_CONFLICT, what stands in the way, up to 1,000 of them.",
  })
  conflicts!: readonly MergeConflict[];
}

export async function scenarioPayload(change: () => Promise<Saved>): Promise<ScenarioPayload> {
  const payload = await payloadOf(change);
  const refusal = "refusal" in payload && payload.refusal;
  const conflicts = refusal instanceof MergeRefusal ? refusal.conflicts : [];
  return { warnings: [], conflicts, ...payload };
}
