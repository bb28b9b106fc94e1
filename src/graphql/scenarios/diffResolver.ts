import { Arg, Args, Ctx, FieldResolver, ID, Resolver, Root } from "type-graphql";
import type { ScenarioVersion } from "../../db/database.js";
import type { AllocationRule } from "../../game/rules/rules.js";
import type { Decimal } from "../../numbers/decimal.js";
import { type CellChange, Diff } from "../../scenarios/diff.js";
import { ResultPageArgs } from "../common/connections.js";
import { fromId } from "../common/ids.js";
import { type Page, type PageRequest, rankedPage } from "../common/page.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Context } from "../context.js";
import { AllocationRuleEnum } from "../game/enums.js";
import { savedGame } from "../game/gameSources.js";
import type { GameRoot } from "../game/types.js";
import { CellChangeConnection, DiffType, ShareChange } from "./diffTypes.js";
import { VersionType } from "./types.js";

class DiffRoot extends Diff {
  constructor(
    readonly earlier: GameRoot,
    readonly later: GameRoot,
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
    const amountsByName = async (root: GameRoot): Promise<Map<string, Decimal>> => {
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
