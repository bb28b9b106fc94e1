import {
  Arg,
  Ctx,
  Field,
  FieldResolver,
  ID,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from "type-graphql";
import type { Analysis, ScenarioVersion } from "../../db/database.js";
import { fromId } from "../common/ids.js";
import { Payload, payloadOf } from "../common/payloads.js";
import type { Context } from "../context.js";
import { AnalysisKindEnum, AnalysisType, VersionType } from "./types.js";

const ANALYSIS_ID = { description: "The analysis's id." };
const KIND = { description: "What is computed." };

@ObjectType({ description: "The outcome of starting or cancelling an analysis." })
class AnalysisPayload extends Payload {
  @Field(() => AnalysisType, {
    nullable: true,
    description: "The analysis as it is now; null if the request was refused.",
  })
  analysis?: Analysis;
}

@Resolver(() => AnalysisType)
export class AnalysisResolver {
  @Query(() => AnalysisType, {
    nullable: true,
    description: "A background computation, to follow its progress. Null if there is none.",
  })
  analysis(
    @Ctx() { analyses }: Context,
    @Arg("id", () => ID, ANALYSIS_ID) id: string,
  ): Promise<Analysis | null> {
    return analyses.find(fromId("Analysis", id, ["id"]));
  }

  @Subscription(() => AnalysisType, {
    description:
      "An analysis as it is now, and then whenever it gets further. Completes when the analysis has ended.",
    subscribe: ({ args, context }: SubscribeResolverData<unknown, { id: string }, Context>) =>
      context.analyses.follow(fromId("Analysis", args.id, ["id"]), context.ended),
  })
  analysisProgress(
    @Root() analysis: Analysis,
    @Arg("id", () => ID, ANALYSIS_ID) _id: string,
  ): Analysis {
    return analysis;
  }

  @FieldResolver(() => VersionType, { description: "The version that it is about." })
  version(@Root() analysis: Analysis, @Ctx() { workspace }: Context): Promise<ScenarioVersion> {
    return workspace.requireVersion(analysis.versionId, []);
  }

  @FieldResolver(() => Boolean, {
    description: "Whether the caller started it, and so may cancel it in any role.",
  })
  startedByViewer(@Root() analysis: Analysis, @Ctx() { caller }: Context): boolean {
    return analysis.starterId === caller.id;
  }

  @Mutation(() => AnalysisPayload, {
    description:
      "Runs a long computation in the background. Returns the one already queued, running or done, if there is one.",
  })
  analysisStart(
    @Ctx() { analyses }: Context,
    @Arg("versionId", () => ID, { description: "The id of a saved version." }) id: string,
    @Arg("kind", () => AnalysisKindEnum, KIND) kind: string,
  ): Promise<AnalysisPayload> {
    return payloadOf(async () => ({
      analysis: await analyses.start(fromId("ScenarioVersion", id, ["versionId"]), kind),
    }));
  }

  @Mutation(() => AnalysisPayload, {
    description:
      "Stops an analysis; one that has ended stays as it is. For its starter, and editors.",
  })
  analysisCancel(
    @Ctx() { analyses }: Context,
    @Arg("id", () => ID, ANALYSIS_ID) id: string,
  ): Promise<AnalysisPayload> {
    return payloadOf(async () => ({
      analysis: await analyses.cancel(fromId("Analysis", id, ["id"])),
    }));
  }
}

@Resolver(() => VersionType)
export class VersionAnalysisResolver {
  @FieldResolver(() => AnalysisType, {
    nullable: true,
    description: "The latest analysis of that kind, if one was started.",
  })
  analysis(
    @Root() version: ScenarioVersion,
    @Ctx() { analyses }: Context,
    @Arg("kind", () => AnalysisKindEnum, KIND) kind: string,
  ): Promise<Analysis | undefined> {
    return analyses.latest(version.id, kind);
  }
}
