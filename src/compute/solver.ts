import { randomUUID } from "node:crypto";
import { Semaphore, withTimeout } from "async-mutex";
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
import type { ComputeService } from "./computeService.js";
import { fromPortable, toPortable } from "./portable.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";
import { sharedProgress } from "./threadPool.js";
import { MAX_WAIT_MS, noTurn, TASKS_PER_REQUEST } from "./turns.js";
import { withTimeLimit } from "./withTimeLimit.js";

type RuleTask = Exclude<TaskName, "job" | "readFile" | "writeFile">;

export interface SolverRequest {
  readonly userId: number;
  /** Aborts when the answer is no longer wanted. */
  readonly ended: AbortSignal;
  /** Is told of work on the request's own thread, in units of query cost, and may delay or refuse it. */
  spend(units: number): Promise<void> | undefined;
}

const FILE_TIME_LIMIT_MS = 120_000;
/** In units of query cost: about 10 ms. */
const MAX_QUICK_FLOW = 40_000;
const NO_THREAD = noTurn("rules");
const ASK_FOR_TIME = "Try fewer players, or ask for a higher COSTSHARE_TIME_LIMIT_MS.";

/** One request's way to results that are too costly for the event loop. */
export class Solver {
  /** Of the saved games that this request has opened. Their costly results are stored. */
  readonly versionIds = new Map<Game, number>();
  private readonly tasks = withTimeout(new Semaphore(TASKS_PER_REQUEST), MAX_WAIT_MS, NO_THREAD);

  constructor(
    private readonly service: ComputeService,
    private readonly request: SolverRequest,
  ) {}

  async allocation(game: Game, rule: AllocationRule, royaltyRate?: Decimal): Promise<Allocation> {
    if (RULES[rule].isCostly) return fromPortable(game, await this.analyse(game, rule));
    return this.solved(game.grandCoalition, () => allocate(game, rule, { royaltyRate }));
  }

  /** Calls `read` once the coalition's costs, prices and plan are cheap to read: at once, unless that takes a thread. */
  solved<T>(coalition: Coalition, read: () => T | Promise<T>): T | Promise<T> {
    if (!(coalition instanceof ScarceCoalition) || coalition.isSolved) return read();
    return this.prepareFlow(coalition)?.then(read) ?? read();
  }

  /** The same for the essential players and marginal costs. With scarcity, those take a flow for each player. */
  withEssentialPlayers<T>(game: Game, read: () => T | Promise<T>): T | Promise<T> {
    if (!game.hasScarcity || game.knowsEssentialPlayers) return read();
    return this.prepareEssentialPlayers(game)?.then(read) ?? read();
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
    const advice = (): string => "Try again, or use CSV, which is the fastest.";
    // No two files share a run.
    return this.onThread("files", randomUUID(), name, input, FILE_TIME_LIMIT_MS, advice);
  }

  // By key, because a thousand players' fields may each need the same thing.
  private readonly prepareFlow = lazyByKey((coalition: ScarceCoalition) => {
    const { situation, members } = coalition;
    const work = flowWork(members.length, coalition);
    if (work <= MAX_QUICK_FLOW) return this.request.spend(work);
    return this.compute("solveScarce", { situation, members }, () => ASK_FOR_TIME).then((solved) =>
      coalition.adopt(solved),
    );
  });

  private readonly prepareEssentialPlayers = lazyByKey((game: Game) => {
    const work = flowWork(game.playerCount ** 2, game);
    if (work <= MAX_QUICK_FLOW) return this.request.spend(work);
    return this.analyse(game, "ESSENTIAL_PLAYERS").then(async (found) => {
      await this.solved(game.grandCoalition, () => game.adoptEssentialPlayers(found));
    });
  });

  /** A user's identical requests share one run. Another's would have to wait for this user's turn. */
  private compute<Name extends RuleTask>(
    name: Name,
    input: TaskInput<Name>,
    advice: (fractionDone: number) => string,
  ): Promise<TaskOutput<Name>> {
    const content = { ...input, situation: contentHashes(input.situation).whole };
    const key = JSON.stringify([this.request.userId, name, content, advice(0)]);
    return this.onThread("rules", key, name, input, this.service.timeLimitMs, advice);
  }

  /** The time limit starts with the turn, so that a wait is never reported as a slow computation. */
  private onThread<Name extends TaskName>(
    kind: "rules" | "files",
    key: string,
    name: Name,
    input: TaskInput<Name>,
    limitMs: number,
    advice: (fractionDone: number) => string,
  ): Promise<TaskOutput<Name>> {
    const { threads, singleFlight, takeTurn } = this.service;
    const { userId, ended } = this.request;
    const run = async (over: AbortSignal): Promise<TaskOutput<Name>> => {
      await takeTurn(kind, userId, over);
      const progress = sharedProgress();
      return withTimeLimit(
        limitMs,
        () => advice(progress[0]),
        over,
        (signal) => threads[kind].run(name, input, { signal, progress }),
      );
    };
    return this.tasks.runExclusive(() => singleFlight.join(key, run, ended));
  }
}

/** Of the flows for so many players, in units of query cost. Over a long horizon, a flow can take quadratic time. */
function flowWork(players: number, { situation: { periods } }: Game | Coalition): number {
  return 4 * players * periods.length * Math.max(1, periods.length / 200);
}
