import {
  Arg,
  Ctx,
  Field,
  FieldResolver,
  Int,
  ObjectType,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import { Refusal } from "../../errors/refusal.js";
import { Game } from "../../game/game.js";
import { readRoyaltyRate } from "../../game/rules/royalty.js";
import { ALLOCATION_RULES, type AllocationRule, refusalOf } from "../../game/rules/rules.js";
import type { ParsedSituation } from "../../situation/parseSituation.js";
import { type Series, seriesIn } from "../../situation/series.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Awaitable, Context } from "../context.js";
import { EditsInput } from "./editInputs.js";
import { AllocationRuleEnum, SeriesEnum } from "./enums.js";
import { FileInput } from "./fileInput.js";
import { readContent, readEdits } from "./gameSources.js";
import { ROYALTY_RATE, SituationInput } from "./inputs.js";
import {
  AllocationType,
  coalitionOf,
  CoalitionType,
  CoreType,
  EssentialPlayerType,
  GameType,
  Period,
  periodOf,
  playersOf,
  PlayerType,
} from "./types.js";

const MAX_SAMPLES = 1_000_000;

@ObjectType({ description: "A rule that does not apply to a game." })
class UnavailableRule {
  @Field(() => AllocationRuleEnum, { description: "Which rule." })
  rule!: AllocationRule;

  @Field(() => String, { description: "Why not, and what to ask for instead." })
  reason!: string;
}

@Resolver(() => GameType)
export class GameResolver {
  @Query(() => GameType, {
    nullable: true,
    description: "The game of a situation or file that is not saved. Give one of the two.",
  })
  async game(
    @Ctx() context: Context,
    @Arg("situation", () => SituationInput, {
      nullable: true,
      description: "The players and their numbers.",
    })
    situation?: SituationInput | null,
    @Arg("file", () => FileInput, {
      nullable: true,
      description: "The same, as a spreadsheet or JSON.",
    })
    file?: FileInput | null,
  ): Promise<GameType> {
    return unsaved(await readContent(context, { situation, file }));
  }

  @FieldResolver(() => [String], {
    description:
      "For an unsaved game: what was accepted but deserves a look, such as values that were rounded.",
  })
  warnings(@Root() { warnings }: GameType): readonly string[] {
    return warnings ?? [];
  }

  @FieldResolver(() => [Period], { description: "In time order." })
  periods(@Root() { game }: GameType): Period[] {
    return game.situation.periods.map((_, t) => periodOf(game, t));
  }

  @FieldResolver(() => [SeriesEnum], {
    description:
      "The series that have any value other than their default, and the four that every game has.",
  })
  series(@Root() { game }: GameType): Series[] {
    return seriesIn(game.situation);
  }

  @FieldResolver(() => Boolean, {
    description:
      "Whether there are receipts, or a capacity between 0 and Infinity. Firms then earn credits, the pmas is " +
      "not monotone, and some rules are out of reach.",
  })
  hasScarcity(@Root() { game }: GameType): boolean {
    return game.hasScarcity;
  }

  @FieldResolver(() => [UnavailableRule], {
    description: "The rules that allocation would refuse for this game.",
  })
  unavailableRules(@Root() { game }: GameType): UnavailableRule[] {
    return ALLOCATION_RULES.flatMap((rule) => {
      const refusal = refusalOf(game, rule);
      return refusal ? { rule, reason: refusal.message } : [];
    });
  }

  @FieldResolver(() => [PlayerType], {
    description: "The firms, in the order they were given: the player order.",
  })
  players(@Root() { game }: GameType): PlayerType[] {
    return playersOf(game, game.grandCoalition.members);
  }

  @FieldResolver(() => PlayerType, {
    nullable: true,
    description: "One firm; null if there is none of that name.",
  })
  player(
    @Root() { game }: GameType,
    @Arg("name", () => String, { description: "The firm's name." }) name: string,
  ): PlayerType | null {
    const player = game.playerIndex().find(name);
    return player === undefined ? null : { game, player };
  }

  @FieldResolver(() => CoalitionType, {
    description: "All the players together. Its cost is the bill to split.",
  })
  grandCoalition(@Root() { game }: GameType): CoalitionType {
    return { game, coalition: game.grandCoalition };
  }

  @FieldResolver(() => CoalitionType, {
    nullable: true,
    description: "Some of the players together, without the rest.",
  })
  coalition(
    @Root() { game }: GameType,
    @Arg("players", () => [String], {
      description:
        "Names in any order; a repeat counts once; the empty list is the empty coalition, at cost 0.",
    })
    players: string[],
  ): CoalitionType {
    return coalitionOf(game, game.playerIndex().selectOrRefuse(players, ["players"]));
  }

  @FieldResolver(() => AllocationType, {
    description:
      "The split in which each player pays for its own demand at the joint unit prices, less its capacityCredit. No group would pay less on its own.",
  })
  owenPoint(@Root() { game }: GameType): AllocationType {
    return { game, allocation: game.owenPoint };
  }

  @FieldResolver(() => [EssentialPlayerType], {
    description:
      "The players without whom the others would pay more, in player order. In a large game with scarcity it can end in TIME_LIMIT; analysisStart then helps.",
  })
  essentialPlayers(
    @Root() { game }: GameType,
    @Ctx() { solver }: Context,
  ): Awaitable<EssentialPlayerType[]> {
    return solver.withEssentialPlayers(game, () =>
      Array.from(game.essentialPlayers().values(), (essential) => ({ game, essential })),
    );
  }

  @FieldResolver(() => CoreType, { description: "Questions about all the stable splits." })
  core(@Root() root: GameType): GameType {
    return root;
  }

  @FieldResolver(() => GameType, {
    nullable: true,
    description: "This game after some edits. Saves nothing.",
  })
  async whatIf(
    @Root() { game }: GameType,
    @Ctx() context: Context,
    @Arg("edits", () => EditsInput, { description: "What to change." }) edits: EditsInput,
  ): Promise<GameType> {
    return unsaved(await readEdits(context, game.situation, edits));
  }

  @FieldResolver(() => AllocationType, {
    nullable: true,
    description:
      "The total, split by a rule. A slow one can end in TIME_LIMIT; analysisStart then helps.",
  })
  async allocation(
    @Root() { game }: GameType,
    @Ctx() { solver }: Context,
    @Arg("rule", () => AllocationRuleEnum, { description: "How to split." }) rule: AllocationRule,
    @Arg("royaltyRate", () => DecimalScalar, ROYALTY_RATE)
    royaltyRate: string | number,
  ): Promise<AllocationType> {
    return {
      game,
      allocation: await solver.allocation(game, rule, readRoyaltyRate(royaltyRate)),
    };
  }

  @FieldResolver(() => AllocationType, {
    nullable: true,
    description:
      "The Shapley value by sampling, for games too large for the exact one. Each share has a standardError.",
  })
  async shapleyEstimate(
    @Root() { game }: GameType,
    @Ctx() { solver }: Context,
    @Arg("samples", () => Int, {
      defaultValue: 2000,
      description: "From 2 to 1,000,000. Four times as many halve the error.",
    })
    samples: number,
    @Arg("seed", () => Int, {
      defaultValue: 1,
      description: "The same seed gives the same estimate.",
    })
    seed: number,
  ): Promise<AllocationType> {
    if (samples < 2 || samples > MAX_SAMPLES) {
      throw Refusal.of("INVALID_INPUT", `samples is ${samples}. Give 2 to ${MAX_SAMPLES}.`, [
        "samples",
      ]);
    }
    return { game, allocation: await solver.shapleyEstimate(game, samples, seed) };
  }
}

function unsaved({ situation, warnings }: ParsedSituation): GameType {
  return { game: new Game(situation), warnings };
}
