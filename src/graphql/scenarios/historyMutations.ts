import { Arg, Ctx, ID, Int, Mutation, Resolver } from "type-graphql";
import { commitVersion, restoreVersion } from "../../scenarios/commit.js";
import type { MergeSide } from "../../scenarios/merge/conflicts.js";
import { mergeScenarios } from "../../scenarios/merge/mergeScenarios.js";
import { tagVersion, untagVersion } from "../../scenarios/tags.js";
import { fromId } from "../common/ids.js";
import type { Context } from "../context.js";
import { chargeForVersions } from "../game/gameSources.js";
import {
  CHOICES,
  FROM_VERSION,
  MergeChoiceInput,
  MergeSideEnum,
  PREFER,
  SCENARIO_ID,
  ScenarioCommitInput,
} from "./inputs.js";
import { readCommit } from "./readCommit.js";
import { ScenarioPayload, scenarioPayload } from "./scenarioPayload.js";

const BASE_VERSION = { description: "The number of the latest version, as the caller knows it." };
const MESSAGE = {
  nullable: true,
  description: "Why this version is saved; by default, what was done.",
};
const TAG = { description: 'A name for one version of the scenario, such as "approved".' };

const scenarioKey = (id: string): number => fromId("Scenario", id, ["id"]);

@Resolver()
export class HistoryMutations {
  @Mutation(() => ScenarioPayload, {
    description:
      "Applies the change to baseVersion. If the caller has made the same change before (a retry), or the result equals " +
      "the latest version, saves nothing and returns that version. Otherwise saves a new version, provided that baseVersion is the latest or merge is set.",
  })
  scenarioCommit(
    @Ctx() context: Context,
    @Arg("id", () => ID, SCENARIO_ID) id: string,
    @Arg("input", () => ScenarioCommitInput, { description: "The change." })
    input: ScenarioCommitInput,
  ): Promise<ScenarioPayload> {
    return scenarioPayload(() =>
      commitVersion(context.workspace, scenarioKey(id), input, readCommit(context, input)),
    );
  }

  @Mutation(() => ScenarioPayload, {
    description: "Saves an old version's content as a new version.",
  })
  scenarioRestore(
    @Ctx() context: Context,
    @Arg("id", () => ID, SCENARIO_ID) id: string,
    @Arg("version", () => Int, { description: "The number of the version to bring back." })
    version: number,
    @Arg("baseVersion", () => Int, BASE_VERSION) baseVersion: number,
    @Arg("message", () => String, MESSAGE) message?: string | null,
  ): Promise<ScenarioPayload> {
    const { workspace } = context;
    return scenarioPayload(async () => {
      await chargeForVersions(context, await workspace.versionAt(scenarioKey(id), version));
      return restoreVersion(workspace, scenarioKey(id), { version, baseVersion, message });
    });
  }

  @Mutation(() => ScenarioPayload, {
    description:
      "Merges a fork's version into its origin, or the reverse, value by value. Brings only what earlier merges did not.",
  })
  scenarioMerge(
    @Ctx() context: Context,
    @Arg("id", () => ID, { description: "The id of the scenario to merge into: the target." })
    id: string,
    @Arg("fromVersionId", () => ID, FROM_VERSION) fromVersionId: string,
    @Arg("baseVersion", () => Int, BASE_VERSION) baseVersion: number,
    @Arg("prefer", () => MergeSideEnum, PREFER) prefer?: MergeSide | null,
    @Arg("choices", () => [MergeChoiceInput], CHOICES) choices?: MergeChoiceInput[] | null,
    @Arg("message", () => String, MESSAGE) message?: string | null,
  ): Promise<ScenarioPayload> {
    const { workspace } = context;
    return scenarioPayload(async () => {
      const sourceVersionId = fromId("ScenarioVersion", fromVersionId, ["fromVersionId"]);
      await chargeForVersions(
        context,
        await workspace.version(sourceVersionId),
        await workspace.versionAt(scenarioKey(id), baseVersion),
      );
      return mergeScenarios(workspace, scenarioKey(id), {
        sourceVersionId,
        baseVersion,
        prefer,
        choices,
        message,
      });
    });
  }

  @Mutation(() => ScenarioPayload, { description: "Sets a tag, or moves it." })
  scenarioTag(
    @Ctx() { workspace }: Context,
    @Arg("id", () => ID, SCENARIO_ID) id: string,
    @Arg("tag", () => String, TAG) tag: string,
    @Arg("version", () => Int, { description: "The number of the version to tag." })
    version: number,
  ): Promise<ScenarioPayload> {
    return scenarioPayload(() => tagVersion(workspace, scenarioKey(id), tag, version));
  }

  @Mutation(() => ScenarioPayload, { description: "Removes a tag. The version stays." })
  scenarioUntag(
    @Ctx() { workspace }: Context,
    @Arg("id", () => ID, SCENARIO_ID) id: string,
    @Arg("tag", () => String, TAG) tag: string,
  ): Promise<ScenarioPayload> {
    return scenarioPayload(() => untagVersion(workspace, scenarioKey(id), tag));
  }
}
