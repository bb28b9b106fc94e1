import { Semaphore } from "async-mutex";
import type { AnalysisKind } from "../db/database.js";
import { Allocation } from "../game/allocation.js";
import type { Coalition } from "../game/coalition.js";
import type { Game } from "../game/game.js";
import { Decimal } from "../game/numbers/decimal.js";
import { allocate, type AllocationRule } from "../game/rules/allocate.js";
import { contentHashes } from "../scenarios/contentHash.js";
import { type Computer, TASKS_PER_REQUEST } from "./computer.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";
import { withTimeLimit } from "./withTimeLimit.js";

/** A game, and the saved version that it belongs to, if any. */
export interface Subject {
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
    private readonly computer: Computer,
    private readonly hungUp: AbortSignal,
  ) {}

  async allocation(
    subject: Subject,
    rule: AllocationRule,
    royaltyRate?: Decimal,
  ): Promise<Allocation> {
    if (rule !== "SHAPLEY" && rule !== "NUCLEOLUS") {
      return allocate(subject.game, rule, { royaltyRate });
    }
    const amounts = await this.analyse(subject, rule);
    return new Allocation(subject.game.grandCoalition, () => decimals(amounts), {
      approximate: true,
    });
  }

  coreRanges(subject: Subject): Promise<TaskOutput<"CORE_RANGES">> {
    return this.analyse(subject, "CORE_RANGES");
  }

  async shapleyEstimate(
    { situation, grandCoalition }: Game,
    samples: number,
    seed: number,
  ): Promise<Allocation> {
    const { amounts, standardErrors } = await this.compute(
      "shapleyEstimate",
      { situation, samples, seed },
      `Ask for fewer samples, such as ${Math.max(2, Math.floor(samples / 10))}.`,
    );
    const accuracy = {
      approximate: true,
      standardErrors: standardErrors && decimals(standardErrors),
    };
    return new Allocation(grandCoalition, () => decimals(amounts), accuracy);
  }

  stability(
    { game, members }: Coalition,
    amounts: readonly Decimal[],
    tolerance: Decimal,
  ): Promise<TaskOutput<"stability">> {
    const split = {
      situation: game.situation,
      members,
      amounts: amounts.map(String),
      tolerance: String(tolerance),
    };
    return this.compute(
      "stability",
      split,
      `The OWEN and ROYALTY rules are always stable. ${ASK_FOR_TIME}`,
    );
  }

  concavityWitness({ situation }: Game): Promise<TaskOutput<"concavity">> {
    return this.compute("concavity", { situation }, ASK_FOR_TIME);
  }

  onFileThread<Name extends "readFile" | "writeFile">(
    name: Name,
    input: TaskInput<Name>,
  ): Promise<TaskOutput<Name>> {
    return withTimeLimit(
      FILE_TIME_LIMIT_MS,
      "Try again, or use CSV, which is the fastest.",
      this.hungUp,
      (signal) =>
        this.turns.runExclusive(() => this.computer.fileThreads.run(name, input, { signal })),
    );
  }

  /** For a saved version, the answer comes from the database, or goes there. */
  private async analyse<Kind extends AnalysisKind>(
    { game, versionId }: Subject,
    kind: Kind,
  ): Promise<TaskOutput<Kind>> {
    const { results } = this.computer;
    const stored = versionId === undefined ? undefined : await results.find(versionId, kind);
    if (stored) return stored;

    const advice =
      `${versionId === undefined ? "Save the game as a scenario, then run" : "Run"} it in the background with ` +
      `analysisStart(kind: ${kind})${kind === "SHAPLEY" ? ", or ask for shapleyEstimate" : ""}.`;
    const output = await this.compute(kind, { situation: game.situation }, advice);
    if (versionId !== undefined) await results.save(versionId, kind, output);
    return output;
  }

  private compute<Name extends RuleTask>(
    name: Name,
    input: TaskInput<Name>,
    advice: string,
  ): Promise<TaskOutput<Name>> {
    const { ruleThreads, sharedWork, timeLimitMs } = this.computer;
    const key = JSON.stringify([
      name,
      { ...input, situation: contentHashes(input.situation).whole },
    ]);
    return withTimeLimit(timeLimitMs, advice, this.hungUp, (leave) =>
      this.turns.runExclusive(() =>
        sharedWork.join(key, (signal) => ruleThreads.run(name, input, { signal }), leave),
      ),
    );
  }
}

function decimals(texts: readonly string[]): Decimal[] {
  return texts.map((text) => Decimal.from(text));
}
