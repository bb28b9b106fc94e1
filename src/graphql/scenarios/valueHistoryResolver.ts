import {
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  ObjectType,
  Resolver,
  Root,
} from "type-graphql";
import type { ScenarioVersion } from "../../db/database.js";
import type { Series } from "../../situation/series.js";
import { connectionOf, ResultPageArgs } from "../common/connections.js";
import { type Page, rankedPage } from "../common/page.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Context } from "../context.js";
import { SeriesEnum } from "../game/enums.js";
import { VersionType } from "./types.js";

@ObjectType({ description: "A version in which one value changed." })
class ValueChange {
  @Field(() => VersionType, { description: "It says who made the change, when and why." })
  version!: ScenarioVersion;

  @Field(() => String, {
    nullable: true,
    description: "The player's name then; null if that version lacks the player.",
  })
  player!: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The period's label then; null if that version lacks the period.",
  })
  period!: string | null;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "Null where the value first appears.",
  })
  before!: string | null;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "Null where its player or period was removed.",
  })
  after!: string | null;
}

const ValueChangeConnection = connectionOf("ValueChange", ValueChange);

@ArgsType()
class ValueHistoryArgs extends ResultPageArgs {
  @Field(() => String, { description: "The player's name in this version." })
  player!: string;

  @Field(() => String, { description: "The period's label in this version." })
  period!: string;

  @Field(() => SeriesEnum, { description: "Which of the player's values in that period." })
  series!: Series;
}

@Resolver(() => VersionType)
export class ValueHistoryResolver {
  @FieldResolver(() => ValueChangeConnection, {
    nullable: true,
    description:
      "How one value came to be what it is here: its changes in this scenario, newest first, through renames.",
  })
  async valueHistory(
    @Root() version: ScenarioVersion,
    @Ctx() { workspace, costMeter }: Context,
    @Args(() => ValueHistoryArgs) args: ValueHistoryArgs,
  ): Promise<Page<ValueChange>> {
    costMeter.admitGame(version.id, version.playerCount * version.periodCount);
    await costMeter.charge((version.number * (version.playerCount + version.periodCount)) / 10);
    const changes = await workspace.valueHistory(version, args);
    return rankedPage("value", args, changes.length, (start, length) =>
      Promise.all(
        changes.slice(Number(start), Number(start) + length).map(async (change) => ({
          ...change,
          version: await workspace.requireVersion(change.versionId, []),
        })),
      ),
    );
  }
}
