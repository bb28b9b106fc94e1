import { Semaphore } from "async-mutex";
import type { Allocation } from "../game/allocation.js";
import type { Coalition } from "../game/coalition.js";
import type { EssentialPlayer } from "../game/essentialPlayer.js";
import type { Game } from "../game/game.js";
import { allocate, type AllocationRule, RULES } from "../game/rules/rules.js";
import { ScarceCoalition } from "../game/scarce/scarceCoalition.js";
import { UnlimitedEssentialPlayer } from "../game/unlimited/essentialPlayers.js";
import { lazyByKey } from "../helpers/lazy.js";
import { Decimal } from "../numbers/decimal.js";
import { contentHashes } from "../scenarios/contentHash.js";
import { type AnalysisResults, requireReach } from "./analysisKinds.js";
import { type ComputeService, TASKS_PER_REQUEST } from "./computeService.js";
import { fromPortable, toPortable } from "./portable.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";
import { sharedProgress } from "./threadPool.js";
import { withTimeLimit } from "./withTimeLimit.js";

type RuleTask = Exclude<TaskName, "readFile" | "writeFile">;

const FILE_TIME_LIMIT_MS = 120_000;
const ASK_FOR_TIME = "Try fewer players, or ask for a higher COSTSHARE_TIME_LIMIT_MS.";

/** One request's way to results that are too costly for the event loop. */
export class Solver {
  /** Of the saved games that this request has opened. Their costly results are stored. */
  readonly versionIds = new Map<Game, number>();
  private readonly turns = new Semaphore(TASKS_PER_REQUEST);

  /** `hungUp` aborts when the client has gone. */
  constructor(
    private readonly service: ComputeService,
    private readonly hungUp: AbortSignal,
  ) {}

  async allocation(game: Game, rule: AllocationRule, royaltyRate?: Decimal): Promise<Allocation> {
    if (RULES[rule].isCostly) return fromPortable(game, await this.analyse(game, rule));
    return this.solved(game.grandCoalition, () => allocate(game, rule, { royaltyRate }));
  }

  /** Calls `read` once the coalition's costs, prices and plan are cheap to read: at once, unless that takes a thread. */
  solved<T>(coalition: Coalition, read: () => T | Promise<T>): T | Promise<T> {
    const isReady =
      !(coalition instanceof ScarceCoalition) ||
      coalition.isSolved ||
      isQuickFlow(coalition.members.length, coalition);
    return isReady ? read() : this.solveOnThread(coalition).then(read);
  }

  /** The same for the essential players and marginal costs. With scarcity, those take a flow for each player. */
  withEssentialPlayers<T>(game: Game, read: () => T | Promise<T>): T | Promise<T> {
    const isReady =
      !game.hasScarcity || game.knowsEssentialPlayers || isQuickFlow(game.playerCount ** 2, game);
    return isReady ? read() : this.findEssentialPlayers(game).then(read);
  }

  async bestAllocation(game: Game, essential: EssentialPlayer): Promise<Allocation> {
    if (essential instanceof UnlimitedEssentialPlayer) return essential.bestAllocation();
    const { allocations } = await this.analyse(game, "BEST_ALLOCATIONS");
    return fromPortable(
      game,
      allocations[[...game.essentialPlayers().keys()].indexOf(essential.player)],
    );
  }

  async isCoreOnePoint(game: Game): Promise<boolean> {
    if (await this.withEssentialPlayers(game, () => game.essentialPlayers().size === 0)) {
      return true;
    }
    return game.hasScarcity && (await this.analyse(game, "BEST_ALLOCATIONS")).isCoreOnePoint;
  }

  async shapleyEstimate(game: Game, samples: number, seed: number): Promise<Allocation> {
    const advice = (done: number): string => {
      // Half of what was done in time leaves room for a busier moment.
      const fewer = Math.floor((done * samples) / 2);
      return fewer >= 2
        ? `Ask for fewer samples, such as ${fewer}.`
        : `Not even a few samples were done. Ask for the Owen point. ${ASK_FOR_TIME}`;
    };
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

  /** For a saved version, the answer comes from the database, or goes there. */
  async analyse<Kind extends keyof AnalysisResults>(
    game: Game,
    kind: Kind,
  ): Promise<AnalysisResults[Kind]> {
    requireReach(game, kind);
    const { results } = this.service;
    const versionId = this.versionIds.get(game);
    const stored = versionId === undefined ? undefined : await results.find(versionId, kind);
    if (stored) return stored as AnalysisResults[Kind];

    const advice =
      `${versionId === undefined ? "Save the game as a scenario, then run" : "Run"} it in the background with ` +
      `analysisStart(kind: ${kind})${kind === "SHAPLEY" ? ", or ask for shapleyEstimate" : ""}.`;
    const output = await this.compute(
      "analysis",
      { situation: game.situation, kind },
      () => advice,
    );
    if (versionId !== undefined) await results.save(versionId, kind, output);
    return output as AnalysisResults[Kind];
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

  // By key, because a thousand players' fields may each need the same thing.
  private readonly solveOnThread = lazyByKey(async (coalition: ScarceCoalition) => {
    const { situation, members } = coalition;
    coalition.adopt(await this.compute("solveScarce", { situation, members }, () => ASK_FOR_TIME));
  });

  private readonly findEssentialPlayers = lazyByKey(async (game: Game) => {
    const found = await this.analyse(game, "ESSENTIAL_PLAYERS");
    await this.solved(game.grandCoalition, () => game.adoptEssentialPlayers(found));
  });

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

/** Whether flows for so many players take about 10 ms at most. Over a long horizon, a flow can take quadratic time. */
function isQuickFlow(players: number, { situation: { periods } }: Game | Coalition): boolean {
  return players * periods.length * Math.max(1, periods.length / 200) <= 10_000;
}
