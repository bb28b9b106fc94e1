import { Field, InputType, Int } from "type-graphql";
import type { MergeSide } from "../../scenarios/merge/conflicts.js";
import { describedEnum } from "../common/describedEnum.js";
import { EditsInput } from "../game/editInputs.js";
import { FileInput } from "../game/fileInput.js";
import { SituationInput } from "../game/inputs.js";

export const SCENARIO_ID = { description: "The scenario's id." };

export const MergeSideEnum = describedEnum<MergeSide>(
  "MergeSide",
  "One of the two sides of a merge.",
  {
    TARGET: "What is saved in the scenario now.",
    SOURCE: "The change, or the version, that is being merged in.",
  },
);

@InputType({ description: "Settles one conflict of a merge." })
export class MergeChoiceInput {
  @Field(() => String, { description: "The conflict's key." })
  key!: string;

  @Field(() => MergeSideEnum, { description: "Who wins it." })
  side!: MergeSide;
}

export const FROM_VERSION = { description: "The id of the version to merge from: the source." };
export const PREFER = {
  nullable: true,
  description:
    "Who wins a conflict that choices leaves open. Without it, such a conflict saves nothing.",
};
export const CHOICES = {
  nullable: true,
  description: "Who wins each of these conflicts. It goes before prefer.",
};

@InputType({ description: "What it takes to save a version." })
abstract class VersionInput {
  @Field(() => String, { nullable: true, description: "Why this version is saved." })
  message?: string | null;

  @Field(() => SituationInput, { nullable: true, description: "The whole situation." })
  situation?: SituationInput | null;

  @Field(() => FileInput, {
    nullable: true,
    description: "The whole situation, as a spreadsheet or JSON.",
  })
  file?: FileInput | null;
}

@InputType({ description: "A new scenario. Give situation or file." })
export class ScenarioCreateInput extends VersionInput {
  @Field(() => String, { description: "Unique within the team." })
  name!: string;

  @Field(() => String, { nullable: true, description: "Free text." })
  description?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The team's name. Needed only where the caller has several.",
  })
  team?: string | null;
}

@InputType({ description: "A new version. Give situation, edits or file." })
export class ScenarioCommitInput extends VersionInput {
  @Field(() => Int, { description: "The number of the version that this change was made from." })
  baseVersion!: number;

  @Field(() => EditsInput, { nullable: true, description: "Changes to baseVersion." })
  edits?: EditsInput | null;

  @Field(() => Boolean, {
    defaultValue: false,
    description: "Keep what others saved since baseVersion, where it touches other values.",
  })
  merge!: boolean;

  @Field(() => MergeSideEnum, {
    nullable: true,
    description: "With merge, who wins a conflict: TARGET is what is saved, SOURCE is this change.",
  })
  prefer?: MergeSide | null;

  @Field(() => [MergeChoiceInput], CHOICES)
  choices?: MergeChoiceInput[] | null;
}
