import { Semaphore } from "async-mutex";
import type { Allocation } from "../game/allocation.js";
import type { Game } from "../game/game.js";
import { allocate, type AllocationRule, RULES } from "../game/rules/rules.js";
import type { Decimal } from "../numbers/decimal.js";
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
const ASK_FOR_TIME = "Try fewer players, or ask for a higher COSTSHARE_TIME_LIMIT_MS.";

/** One request's way to results that are too costly for the event loop. */
export class Solver {
  private readonly turns = new Semaphore(TASKS_PER_REQUEST);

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
    if (!RULES[rule].isCostly) return allocate(source.game, rule, { royaltyRate });
    return fromPortable(source.game, (await this.analyse(source, rule)) as PortableAllocation);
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

  stability(allocation: Allocation, tolerance: Decimal): Promise<TaskOutput<"stability">> {
    const { situation, members } = allocation.coalition;
    return this.compute(
      "stability",
      { ...toPortable(allocation), situation, members, tolerance: String(tolerance) },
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
