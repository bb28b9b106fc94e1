import { Arg, Ctx, Field, FieldResolver, ID, Int, ObjectType, Resolver, Root } from "type-graphql";
import type { Scenario } from "../../db/database.js";
import { Game } from "../../game/game.js";
import { previewCommit } from "../../scenarios/commit.js";
import {
  Conflicts,
  type MergeConflict,
  type MergeSide,
  type Resolution,
} from "../../scenarios/merge/conflicts.js";
import { previewMerge } from "../../scenarios/merge/mergeScenarios.js";
import type { Proposal } from "../../scenarios/merge/mergeSnapshots.js";
import { matchForDiff } from "../../scenarios/snapshot.js";
import { fromId } from "../common/ids.js";
import { Payload, payloadOf } from "../common/payloads.js";
import type { Context } from "../context.js";
import { chargeForVersions, savedGame } from "../game/gameSources.js";
import { GameType } from "../game/types.js";
import { MergeConflictType } from "./conflictResolver.js";
import { DiffRoot, DiffType } from "./diffResolver.js";
import {
  CHOICES,
  FROM_VERSION,
  MergeChoiceInput,
  MergeSideEnum,
  PREFER,
  ScenarioCommitInput,
} from "./inputs.js";
import { readCommit } from "./readCommit.js";
import { ScenarioType } from "./types.js";

@ObjectType({
  description:
    "What a commit or a merge would do. Nothing is saved; userErrors say why it would be refused.",
})
class ChangePreview extends Payload {
  @Field(() => Int, {
    description: "The number of the latest version, which the preview was made against.",
  })
  latestNumber!: number;

  @Field(() => [MergeConflictType], {
    description: "Up to 1,000 open conflicts, and as many that prefer or choices have settled.",
  })
  conflicts!: MergeConflict[];

  @Field(() => Int, { description: "How many conflicts still need a choice, listed or not." })
  openConflictCount!: number;

  @Field(() => [String], { description: "What would be accepted but deserves a look." })
  warnings!: readonly string[];

  @Field(() => DiffType, {
    nullable: true,
    description: "From the latest version to the result. Null with any userErrors.",
  })
  diff?: DiffRoot;

  @Field(() => GameType, { nullable: true, description: "The result. Null with any userErrors." })
  game?: GameType;
}

@Resolver(() => ScenarioType)
export class PreviewResolver {
  @FieldResolver(() => ChangePreview, {
    description: "What scenarioCommit would do with this input. For any member.",
  })
  commitPreview(
    @Root() scenario: Scenario,
    @Ctx() context: Context,
    @Arg("input", () => ScenarioCommitInput, { description: "The change." })
    input: ScenarioCommitInput,
  ): Promise<ChangePreview> {
    return preview(context, scenario, input, (conflicts) =>
      previewCommit(context.workspace, scenario, input, readCommit(context, input), conflicts),
    );
  }

  @FieldResolver(() => ChangePreview, {
    description: "What scenarioMerge would do to the latest version. For any member.",
  })
  mergePreview(
    @Root() scenario: Scenario,
    @Ctx() context: Context,
    @Arg("fromVersionId", () => ID, FROM_VERSION) fromVersionId: string,
    @Arg("prefer", () => MergeSideEnum, PREFER) prefer?: MergeSide | null,
    @Arg("choices", () => [MergeChoiceInput], CHOICES) choices?: MergeChoiceInput[] | null,
  ): Promise<ChangePreview> {
    const { workspace } = context;
    return preview(context, scenario, { prefer, choices }, async (conflicts) => {
      const sourceId = fromId("ScenarioVersion", fromVersionId, ["fromVersionId"]);
      await chargeForVersions(
        context,
        await workspace.version(sourceId),
        await workspace.latest(scenario),
      );
      return previewMerge(workspace, scenario, sourceId, conflicts);
    });
  }
}

async function preview(
  context: Context,
  scenario: Scenario,
  resolution: Resolution,
  propose: (conflicts: Conflicts) => Promise<Proposal>,
): Promise<ChangePreview> {
  const { workspace } = context;
  const conflicts = new Conflicts(resolution);
  const outcome = await payloadOf(async () => {
    const latest = await workspace.latest(scenario);
    const earlier = await savedGame(context, latest);
    const { snapshot, warnings } = await propose(conflicts);
    const game = { game: new Game(snapshot.situation) };
    const match = matchForDiff(await workspace.snapshot(latest), snapshot);
    return { game, warnings, diff: new DiffRoot(earlier, game, match) };
  });
  return {
    latestNumber: scenario.latestNumber,
    conflicts: conflicts.listed,
    openConflictCount: conflicts.counts.open,
    warnings: [],
    ...outcome,
  };
}
