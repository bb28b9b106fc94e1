import { Field, ObjectType } from "type-graphql";
import type { Scenario, ScenarioVersion } from "../../db/database.js";
import type { Saved } from "../../scenarios/history.js";
import { type MergeConflict, MergeRefusal } from "../../scenarios/merge/conflicts.js";
import { Payload, payloadOf } from "../common/payloads.js";
import { MergeConflictType } from "./conflictResolver.js";
import { ScenarioType, VersionType } from "./types.js";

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
    description:
      "The version that was saved or tagged. For a repeated commit or restore, the one that it gave the first time, with a warning if that is no longer the latest. Otherwise the latest.",
  })
  version?: ScenarioVersion;

  @Field(() => Boolean, { description: "Whether this call made a new version." })
  saved!: boolean;

  @Field(() => VersionType, {
    nullable: true,
    description:
      "The version that a tag was taken from. Select its id and tags, so that a cache drops the tag there.",
  })
  untaggedVersion?: ScenarioVersion;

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
  return { saved: false, warnings: [], conflicts, ...payload };
}
