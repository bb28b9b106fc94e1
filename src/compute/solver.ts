import { Semaphore } from "async-mutex";
import type { Allocation } from "../game/allocation.js";
import type { Coalition } from "../game/coalition.js";
import type { EssentialPlayer } from "../game/essentialPlayer.js";
import type { Game } from "../game/game.js";
import { allocate, type AllocationRule, refusalOf, RULES } from "../game/rules/rules.js";
import type { EssentialFacts } from "../game/scarce/essentialPlayers.js";
import { ScarceCoalition } from "../game/scarce/scarceCoalition.js";
import { UnlimitedEssentialPlayer } from "../game/unlimited/essentialPlayers.js";
import { Decimal } from "../numbers/decimal.js";
import { contentHashes } from "../scenarios/contentHash.js";
import type { AnalysisResult } from "./analysisKinds.js";
import { type ComputeService, TASKS_PER_REQUEST } from "./computeService.js";
import { fromPortable, type PortableAllocation, toPortable } from "./portable.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";
import { sharedProgress } from "./threadPool.js";
import { withTimeLimit } from "./withTimeLimit.js";

/** A game, and the saved version that it belongs to, if any. */
export interface VersionedGame {
  readonly game: Game;
  readonly versionId?: number;
}

type RuleTask = Exclude<TaskName, "readFile" | "writeFile">;

const FILE_TIME_LIMIT_MS = 120_000;
/** A flow of this many player-periods takes about 10 ms. */
const MAX_INLINE_FLOW = 10_000;
const ASK_FOR_TIME = "Try fewer players, or ask for a higher COSTSHARE_TIME_LIMIT_MS.";

/** One request's way to results that are too costly for the event loop. */
export class Solver {
  private readonly turns = new Semaphore(TASKS_PER_REQUEST);
  /** Of the saved games that this request has opened, for fields that know only their game. */
  readonly versionIds = new Map<Game, number>();
  private readonly pending = new Map<Game | Coalition, Promise<unknown>>();

  /** `hungUp` aborts when the client has gone. */
  constructor(
    private readonly service: ComputeService,
    private readonly hungUp: AbortSignal,
  ) {}

  async allocation(
    source: VersionedGame,
    rule: AllocationRule,
    royaltyRate?: Decimal,
  ): Promise<Allocation> {
    const { game } = source;
    const refusal = refusalOf(game, rule);
    if (refusal) throw refusal;
    if (RULES[rule].isCostly) {
      return fromPortable(game, (await this.analyse(source, rule)) as PortableAllocation);
    }
    return this.solved(game.grandCoalition, () => allocate(game, rule, { royaltyRate }));
  }

  /** Calls `read` once the coalition's costs, prices and plan are cheap to read: at once, unless that takes a thread. */
  solved<T>(coalition: Coalition, read: () => T | Promise<T>): T | Promise<T> {
    const { situation, members } = coalition;
    if (
      !(coalition instanceof ScarceCoalition) ||
      coalition.isSolved ||
      members.length * situation.periods.length <= MAX_INLINE_FLOW
    ) {
      return read();
    }
    return this.once(coalition, async () =>
      coalition.adopt(
        await this.compute("solveScarce", { situation, members }, () => ASK_FOR_TIME),
      ),
    ).then(read);
  }

  /** The same for the essential players and marginal costs. With scarcity, those take a flow for each player. */
  withEssentialPlayers<T>(game: Game, read: () => T | Promise<T>): T | Promise<T> {
    if (
      !game.hasScarcity ||
      game.knowsEssentialPlayers ||
      game.playerCount ** 2 * game.periodCount <= MAX_INLINE_FLOW
    ) {
      return read();
    }
    return this.once(game, async () => {
      const found = (await this.analyse(
        { game, versionId: this.versionIds.get(game) },
        "ESSENTIAL_PLAYERS",
      )) as EssentialFacts[];
      await this.solved(game.grandCoalition, () => game.adoptEssentialPlayers(found));
    }).then(read);
  }

  bestAllocation(game: Game, essential: EssentialPlayer): Allocation | Promise<Allocation> {
    if (essential instanceof UnlimitedEssentialPlayer) return essential.bestAllocation();
    const task = { situation: game.situation, player: essential.player };
    return this.compute("bestAllocation", task, () => ASK_FOR_TIME).then((best) =>
      fromPortable(game, best),
    );
  }

  isCoreOnePoint(game: Game): boolean | Promise<boolean> {
    return this.withEssentialPlayers(game, () => {
      if (game.essentialPlayers().size === 0) return true;
      return (
        game.hasScarcity &&
        this.compute("isCoreOnePoint", { situation: game.situation }, () => ASK_FOR_TIME)
      );
    });
  }

  async coreRanges(source: VersionedGame): Promise<{ min: string; max: string }[]> {
    return (await this.analyse(source, "CORE_RANGES")) as { min: string; max: string }[];
  }

  async shapleyEstimate(game: Game, samples: number, seed: number): Promise<Allocation> {
    // Half of what was done in time leaves room for a busier moment.
    const advice = (done: number): string =>
      `Ask for fewer samples, such as ${Math.max(2, Math.floor((done * samples) / 2))}.`;
    return fromPortable(
      game,
      await this.compute("shapleyEstimate", { situation: game.situation, samples, seed }, advice),
    );
  }

  async stability(
    allocation: Allocation,
    tolerance: Decimal = Decimal.ZERO,
  ): Promise<TaskOutput<"stability">> {
    const { situation, members } = allocation.coalition;
    const split = await this.solved(allocation.coalition, () => toPortable(allocation));
    return this.compute(
      "stability",
      { ...split, situation, members, tolerance: String(tolerance) },
      () => `The Owen point is always stable. ${ASK_FOR_TIME}`,
    );
  }

  concavityWitness({ situation }: Game): Promise<TaskOutput<"concavity">> {
    return this.compute("concavity", { situation }, () => ASK_FOR_TIME);
  }

  onFileThread<Name extends "readFile" | "writeFile">(
    name: Name,
    input: TaskInput<Name>,
  ): Promise<TaskOutput<Name>> {
    return withTimeLimit(
      FILE_TIME_LIMIT_MS,
      () => "Try again, or use CSV, which is the fastest.",
      this.hungUp,
      (signal) =>
        this.turns.runExclusive(() => this.service.fileThreads.run(name, input, { signal })),
    );
  }

  /** A thousand players' fields may each need the same thing, and all wait for one computation. */
  private once(key: Game | Coalition, start: () => Promise<unknown>): Promise<unknown> {
    const promise = this.pending.get(key) ?? start();
    this.pending.set(key, promise);
    return promise;
  }

  /** For a saved version, the answer comes from the database, or goes there. */
  private async analyse({ game, versionId }: VersionedGame, kind: string): Promise<AnalysisResult> {
    const { results } = this.service;
    const stored = versionId === undefined ? undefined : await results.find(versionId, kind);
    if (stored) return stored;

    const advice =
      `${versionId === undefined ? "Save the game as a scenario, then run" : "Run"} it in the background with ` +
      `analysisStart(kind: ${kind})${kind === "SHAPLEY" ? ", or ask for shapleyEstimate" : ""}.`;
    const output = await this.compute(
      "analysis",
      { situation: game.situation, kind },
      () => advice,
    );
    if (versionId !== undefined) await results.save(versionId, kind, output);
    return output;
  }

  private compute<Name extends RuleTask>(
    name: Name,
    input: TaskInput<Name>,
    advice: (fractionDone: number) => string,
  ): Promise<TaskOutput<Name>> {
    const { ruleThreads, singleFlight, timeLimitMs } = this.service;
    const key = JSON.stringify([
      name,
      { ...input, situation: contentHashes(input.situation).whole },
    ]);
    const progress = sharedProgress();
    return withTimeLimit(
      timeLimitMs,
      () => advice(progress[0]),
      this.hungUp,
      (leave) =>
        this.turns.runExclusive(() =>
          singleFlight.join(
            key,
            (signal) => ruleThreads.run(name, input, { signal, progress }),
            leave,
          ),
        ),
    );
  }
}
