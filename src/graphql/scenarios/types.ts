// These resolve to their database rows. Their computed fields are in the resolvers.
import { Field, Float, Int, ObjectType } from "type-graphql";
import { ANALYSIS_KINDS } from "../../compute/analysisKinds.js";
import type { AnalysisStatus } from "../../db/database.js";
import { connectionOf } from "../common/connections.js";
import { describedEnum } from "../common/describedEnum.js";
import { NodeInterface } from "../common/nodeInterface.js";
import { DateTimeScalar } from "../common/scalars.js";

export const AnalysisKindEnum = describedEnum(
  "AnalysisKind",
  "What an analysis computes.",
  Object.fromEntries(
    Object.entries(ANALYSIS_KINDS).map(([kind, { field }]) => [kind, `The answer of ${field}.`]),
  ),
);

const AnalysisStatusEnum = describedEnum<AnalysisStatus>(
  "AnalysisStatus",
  "How far an analysis is.",
  {
    QUEUED: "Waiting for a worker.",
    RUNNING: "A worker is on it.",
    SUCCEEDED: "The result is stored.",
    FAILED:
      "It gave up, or a later release computes its result anew; error says which. It can be started again.",
    CANCELLED: "Someone stopped it. It can be started again.",
  },
);

@ObjectType("Scenario", {
  implements: NodeInterface,
  description: "A saved situation, with every version that it has had.",
})
export class ScenarioType {
  @Field(() => String, { description: "Unique within its team." })
  name!: string;

  @Field(() => String, { description: "Free text; may be empty." })
  description!: string;

  @Field(() => Boolean, {
    description: "An archived scenario is left out of lists, and its history cannot change.",
  })
  archived!: boolean;

  @Field(() => DateTimeScalar, { description: "When its first version was saved." })
  createdAt!: Date;

  @Field(() => DateTimeScalar, {
    description: "When it last got a version, or was renamed, described or archived.",
  })
  updatedAt!: Date;
}

@ObjectType("ScenarioVersion", {
  implements: NodeInterface,
  description: "A scenario at one moment. Never changes once saved, its tags aside.",
})
export class VersionType {
  @Field(() => Int, { description: "Counts from 1, without gaps." })
  number!: number;

  @Field(() => String, { description: "Why it was saved; may be empty." })
  message!: string;

  @Field(() => DateTimeScalar, { description: "When it was saved." })
  createdAt!: Date;

  @Field(() => Int, { description: "How many players it has. Unlike game, this loads no numbers." })
  playerCount!: number;

  @Field(() => Int, { description: "How many periods it has. Unlike game, this loads no numbers." })
  periodCount!: number;
}

@ObjectType("Analysis", {
  implements: NodeInterface,
  description:
    "A computation run in the background. Once it succeeds, the matching field of version.game answers at once.",
})
export class AnalysisType {
  @Field(() => AnalysisKindEnum, { description: "What it computes." })
  kind!: string;

  @Field(() => AnalysisStatusEnum, {
    description:
      "Poll this until it is neither QUEUED nor RUNNING, or subscribe to analysisProgress.",
  })
  status!: AnalysisStatus;

  @Field(() => Float, { description: "From 0 to 1." })
  progress!: number;

  @Field(() => String, { nullable: true, description: "Why it failed, if it did." })
  error!: string | null;
}

export const ScenarioConnection = connectionOf("Scenario", ScenarioType);
export const VersionConnection = connectionOf("ScenarioVersion", VersionType);
