import {
  Arg,
  Args,
  Ctx,
  Field,
  FieldResolver,
  ID,
  Int,
  ObjectType,
  Resolver,
  Root,
} from "type-graphql";
import type { ScenarioVersion } from "../../db/database.js";
import { readRoyaltyRate } from "../../game/rules/royalty.js";
import type { AllocationRule } from "../../game/rules/rules.js";
import type { Decimal } from "../../numbers/decimal.js";
import { type CellChange, Diff } from "../../scenarios/diff.js";
import type { Match } from "../../scenarios/match.js";
import { missingFrom } from "../../scenarios/nameLists.js";
import { matchForDiff } from "../../scenarios/snapshot.js";
import type { Series } from "../../situation/series.js";
import { connectionOf, ResultPageArgs } from "../common/connections.js";
import { fromId } from "../common/ids.js";
import { type Page, type PageRequest, rankedPage } from "../common/page.js";
import { DECIMALS, readDecimals } from "../common/rounding.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Context } from "../context.js";
import { AllocationRuleEnum, SeriesEnum } from "../game/enums.js";
import { savedGame } from "../game/gameSources.js";
import { ROYALTY_RATE } from "../game/inputs.js";
import type { GameType } from "../game/types.js";
import { VersionType } from "./types.js";

@ObjectType({ description: "A player or a period that has another name now." })
class Rename {
  @Field(() => String, { description: "Its name in the earlier version." })
  from!: string;

  @Field(() => String, { description: "Its name in the later version." })
  to!: string;
}

@ObjectType("Diff", {
  description:
    "What changed between two versions. A renamed player or period is also listed as one removed and one added.",
})
export class DiffType {
  @Field(() => [Rename], {
    description: "Renamed by edits, or found under a new name with the same values.",
  })
  renamedPlayers!: Rename[];

  @Field(() => [Rename], {
    description:
      "Renamed by edits, or found under a new label in the same place with the same values.",
  })
  renamedPeriods!: Rename[];

  @Field(() => Boolean, {
    description: "Whether the players that both versions have stand in another order.",
  })
  playersReordered!: boolean;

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

  @Field(() => String, {
    nullable: true,
    description: "With followRenames, its name in the earlier version, if that was another.",
  })
  renamedFrom?: string;

  @Field(() => DecimalScalar, { nullable: true, description: "Null for a player who was added." })
  before?: Decimal;

  @Field(() => DecimalScalar, { nullable: true, description: "Null for a player who was removed." })
  after?: Decimal;
}

const CellChangeConnection = connectionOf("CellChange", CellChangeType);

export class DiffRoot extends Diff {
  constructor(
    readonly earlier: GameType,
    readonly later: GameType,
    match: Match,
  ) {
    super(earlier.game.situation, later.game.situation, match);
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
    const games = await Promise.all([savedGame(context, other), savedGame(context, version)]);
    const [was, is] = games.map(({ game }) => game.situation);
    // Looking for renames among the names that are gone goes through their values.
    await costMeter.charge(
      (missingFrom(is.players, was.players).length * was.periods.length +
        missingFrom(is.periods, was.periods).length * was.players.length) /
        2,
    );
    const snapshots = await Promise.all([workspace.snapshot(other), workspace.snapshot(version)]);
    return new DiffRoot(...games, matchForDiff(...snapshots));
  }
}

@Resolver(() => DiffType)
export class DiffResolver {
  @FieldResolver(() => CellChangeConnection, {
    description:
      "Changed values of the players and periods that both versions have, under their later names.",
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
    description:
      "The cost of all the players together, after minus before. With decimals, each is rounded first.",
  })
  async costChange(
    @Root() { earlier, later }: DiffRoot,
    @Ctx() { solver }: Context,
    @Arg("decimals", () => Int, DECIMALS) decimals?: number | null,
  ): Promise<Decimal> {
    const places = readDecimals(decimals);
    const [before, after] = await Promise.all(
      [earlier, later].map(async (root) =>
        (await solver.allocation(root.game, "OWEN")).total(places),
      ),
    );
    return after.minus(before);
  }

  @FieldResolver(() => [ShareChange], {
    nullable: true,
    description:
      "Every player's share before and after, changed or not: in the later version's order, then the removed.",
  })
  async shareChanges(
    @Root() { earlier, later, match }: DiffRoot,
    @Ctx() { solver, costMeter }: Context,
    @Arg("rule", () => AllocationRuleEnum, { defaultValue: "OWEN", description: "How to split." })
    rule: AllocationRule,
    @Arg("followRenames", () => Boolean, {
      defaultValue: false,
      description: "List a renamed player once, and not as one added and one removed.",
    })
    followRenames: boolean,
    @Arg("royaltyRate", () => DecimalScalar, ROYALTY_RATE) royaltyRate: string | number,
    @Arg("decimals", () => Int, DECIMALS) decimals?: number | null,
  ): Promise<ShareChange[]> {
    const [rate, places] = [readRoyaltyRate(royaltyRate), readDecimals(decimals)];
    const amountsOf = async (root: GameType): Promise<Decimal[]> => {
      await costMeter.charge(root.game.situation.demand.length / 10);
      return (await solver.allocation(root.game, rule, rate))
        .shares(places)
        .map(({ amount }) => amount);
    };
    const [before, after] = await Promise.all([earlier, later].map(amountsOf));

    const oldNames = earlier.game.situation.players;
    const removed = new Set(oldNames.keys());
    const current = later.game.situation.players.map((player, now): ShareChange => {
      const old = match.players[now];
      const isRenamed = oldNames[old] !== player;
      if (old < 0 || (isRenamed && !followRenames)) return { player, after: after[now] };
      removed.delete(old);
      return {
        player,
        renamedFrom: isRenamed ? oldNames[old] : undefined,
        before: before[old],
        after: after[now],
      };
    });
    return [
      ...current,
      ...[...removed].map((old) => ({ player: oldNames[old], before: before[old] })),
    ];
  }
}
