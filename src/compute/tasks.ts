import type { SituationFile } from "../files/readSituationFile.js";
import type { FileFormat } from "../files/writeSituationFile.js";
import type { ShownSplit } from "../files/xlsx/resultSheets.js";
import { verdictOn } from "../game/core/stability.js";
import { Game } from "../game/game.js";
import type { OnProgress } from "../game/progress.js";
import { shapleyEstimate } from "../game/rules/shapleyEstimate.js";
import { ScarceCoalition } from "../game/scarce/scarceCoalition.js";
import { Decimal } from "../numbers/decimal.js";
import { type StoredSituation, unpack } from "../scenarios/storedSituation.js";
import type { Situation } from "../situation/situation.js";
import { ANALYSIS_KINDS } from "./analysisKinds.js";
import { decimals, type PortableAllocation, toPortable } from "./portable.js";

interface GameTask {
  readonly situation: Situation;
}

/** What threads can be asked to do. Inputs and outputs are plain data, with decimals as text. */
export const TASKS = {
  analysis: ({ situation, kind }: GameTask & { kind: string }, onProgress: OnProgress) =>
    ANALYSIS_KINDS[kind].compute(new Game(situation), onProgress),

  // Unpacking a large version takes a second, which a server's main thread cannot spare.
  job: ({ stored, kind }: { stored: StoredSituation; kind: string }, onProgress: OnProgress) =>
    ANALYSIS_KINDS[kind].compute(new Game(unpack(stored)), onProgress),

  shapleyEstimate: (
    { situation, samples, seed }: GameTask & { samples: number; seed: number },
    onProgress: OnProgress,
  ) => toPortable(shapleyEstimate(new Game(situation), samples, seed, onProgress)),

  stability: async (
    split: GameTask & PortableAllocation & { members: readonly number[]; tolerance: string },
  ) => {
    const { budgetGap, overcharge, ...verdict } = await verdictOn(
      new Game(split.situation).coalition(split.members),
      decimals(split.amounts),
      {
        tolerance: Decimal.from(split.tolerance),
        allowances: split.allowances && decimals(split.allowances),
      },
    );
    return { ...verdict, budgetGap: String(budgetGap), overcharge: String(overcharge) };
  },

  solveScarce: ({ situation, members }: GameTask & { members: readonly number[] }) =>
    new ScarceCoalition(situation, members, new Map()).solved(),

  // Loaded on demand: most threads never see a file.
  readFile: async (file: SituationFile) =>
    (await import("../files/readSituationFile.js")).readSituationFile(file),

  writeFile: async ({
    situation,
    format,
    split,
  }: GameTask & { format: FileFormat; split?: ShownSplit }) =>
    (await import("../files/writeSituationFile.js")).writeSituationFile(
      new Game(situation),
      format,
      split,
    ),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
