import { Arg, Args, Ctx, Field, FieldResolver, ID, ObjectType, Resolver, Root } from "type-graphql";
import type { ScenarioVersion } from "../../db/database.js";
import type { AllocationRule } from "../../game/rules/rules.js";
import type { Decimal } from "../../numbers/decimal.js";
import { type CellChange, Diff } from "../../scenarios/diff.js";
import type { Series } from "../../situation/series.js";
import { connectionOf, ResultPageArgs } from "../common/connections.js";
import { fromId } from "../common/ids.js";
import { type Page, type PageRequest, rankedPage } from "../common/page.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Context } from "../context.js";
import { AllocationRuleEnum, SeriesEnum } from "../game/enums.js";
import { savedGame } from "../game/gameSources.js";
import type { GameType } from "../game/types.js";
import { VersionType } from "./types.js";

@ObjectType("Diff", {
  description:
    "What changed between two versions. Players are matched by name, and periods by label.",
})
class DiffType {
  @Field(() => [String], { description: "Names that only the later version has." })
  addedPlayers!: string[];

  @Field(() => [String], { description: "Names that only the earlier version has." })
  removedPlayers!: string[];

  @Field(() => [String], { description: "Labels that only the later version has." })
  addedPeriods!: string[];

  @Field(() => [String], { description: "Labels that only the earlier version has." })
  removedPeriods!: string[];

  @Field(() => Boolean, {
    description: "Whether the periods that both versions have stand in another order.",
  })
  periodsReordered!: boolean;
}

@ObjectType("CellChange", { description: "One value that changed." })
class CellChangeType {
  @Field(() => String, { description: "The player's name." })
  player!: string;

  @Field(() => String, { description: "The period's label." })
  period!: string;

  @Field(() => SeriesEnum, { description: "Which of the player's values in that period." })
  series!: Series;

  @Field(() => DecimalScalar, { description: "The old value." })
  before!: number;

  @Field(() => DecimalScalar, { description: "The new value." })
  after!: number;
}

@ObjectType({ description: "What one player pays in each of the two versions." })
class ShareChange {
  @Field(() => String, { description: "The player's name." })
  player!: string;

  @Field(() => DecimalScalar, { nullable: true, description: "Null for a player who was added." })
  before?: Decimal;

  @Field(() => DecimalScalar, { nullable: true, description: "Null for a player who was removed." })
  after?: Decimal;
}

const CellChangeConnection = connectionOf("CellChange", CellChangeType);

class DiffRoot extends Diff {
  constructor(
    readonly earlier: GameType,
    readonly later: GameType,
  ) {
    super(earlier.game.situation, later.game.situation);
  }
}

@Resolver(() => VersionType)
export class VersionDiffResolver {
  @FieldResolver(() => DiffType, {
    nullable: true,
    description:
      "What changed since another version, of any scenario; by default the one before this. Null for version 1 then.",
  })
  async diff(
    @Root() version: ScenarioVersion,
    @Ctx() context: Context,
    @Arg("from", () => ID, {
      nullable: true,
      description: "The id of the version to compare with.",
    })
    from?: string | null,
  ): Promise<DiffRoot | null> {
    const { workspace, costMeter } = context;
    const other = await (from == null
      ? workspace.versionAt(version.scenarioId, version.number - 1)
      : workspace.requireVersion(fromId("ScenarioVersion", from, ["from"]), ["from"]));
    if (!other) return null;
    await costMeter.charge(
      [version, other].reduce((names, side) => names + side.playerCount + side.periodCount, 0),
    );
    return new DiffRoot(
      ...(await Promise.all([savedGame(context, other), savedGame(context, version)])),
    );
  }
}

@Resolver(() => DiffType)
export class DiffResolver {
  @FieldResolver(() => CellChangeConnection, {
    description: "Changed values of the players and periods that both versions have.",
  })
  async cells(
    @Root() diff: DiffRoot,
    @Ctx() { costMeter }: Context,
    @Args(() => ResultPageArgs) request: PageRequest,
  ): Promise<Page<CellChange>> {
    await costMeter.charge(diff.later.game.situation.demand.length / 2);
    return rankedPage("cell", request, diff.cellCount, (start, length) =>
      diff.cells(Number(start), length),
    );
  }

  @FieldResolver(() => DecimalScalar, {
    nullable: true,
    description: "The cost of all the players together, after minus before.",
  })
  costChange(@Root() { earlier, later }: DiffRoot): Decimal {
    return later.game.grandCoalition.cost().minus(earlier.game.grandCoalition.cost());
  }

  @FieldResolver(() => [ShareChange], {
    nullable: true,
    description:
      "Every player's share before and after, changed or not: in the later version's order, then the removed.",
  })
  async shareChanges(
    @Root() { earlier, later }: DiffRoot,
    @Ctx() { solver, costMeter }: Context,
    @Arg("rule", () => AllocationRuleEnum, { defaultValue: "OWEN", description: "How to split." })
    rule: AllocationRule,
  ): Promise<ShareChange[]> {
    const amountsByName = async (root: GameType): Promise<Map<string, Decimal>> => {
      await costMeter.charge(root.game.situation.demand.length / 10);
      const amounts = (await solver.allocation(root, rule)).amounts();
      return new Map(root.game.situation.players.map((name, player) => [name, amounts[player]]));
    };
    const [before, after] = await Promise.all([earlier, later].map(amountsByName));
    const players = new Set([...after.keys(), ...before.keys()]);
    return [...players].map((player) => ({
      player,
      before: before.get(player),
      after: after.get(player),
    }));
  }
}
