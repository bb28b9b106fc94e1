import type { SituationFile } from "../files/readSituationFile.js";
import type { FileFormat } from "../files/writeSituationFile.js";
import { Game } from "../game/game.js";
import { Decimal } from "../game/numbers/decimal.js";
import { findConcavityWitness } from "../game/rules/concavity.js";
import { coreRanges } from "../game/rules/coreRanges.js";
import { nucleolus } from "../game/rules/nucleolus.js";
import type { OnProgress } from "../game/rules/progress.js";
import { shapleyValue } from "../game/rules/shapley.js";
import { shapleyEstimate } from "../game/rules/shapleyEstimate.js";
import { checkSplit } from "../game/rules/stability.js";
import type { Situation } from "../game/situation.js";

interface On {
  readonly situation: Situation;
}

/**
 * What threads can be asked to do. Inputs and outputs are plain data, with decimals as text.
 * Those in capitals are the kinds of analysis, whose outputs are also stored.
 */
export const TASKS = {
  SHAPLEY: ({ situation }: On, onProgress: OnProgress) =>
    shapleyValue(new Game(situation), onProgress).amounts().map(String),

  async NUCLEOLUS({ situation }: On, onProgress: OnProgress): Promise<string[]> {
    return (await nucleolus(new Game(situation), onProgress)).amounts().map(String);
  },

  async CORE_RANGES(
    { situation }: On,
    onProgress: OnProgress,
  ): Promise<{ min: string; max: string }[]> {
    const ranges = await coreRanges(new Game(situation), onProgress);
    return ranges.map(({ min, max }) => ({ min: String(min), max: String(max) }));
  },

  shapleyEstimate: ({ situation, samples, seed }: On & { samples: number; seed: number }) => {
    const estimate = shapleyEstimate(new Game(situation), samples, seed);
    return {
      amounts: estimate.amounts().map(String),
      standardErrors: estimate.accuracy.standardErrors?.map(String),
    };
  },

  stability: (split: On & { members: readonly number[]; amounts: string[]; tolerance: string }) => {
    const coalition = new Game(split.situation).coalition(split.members);
    const amounts = split.amounts.map((amount) => Decimal.from(amount));
    const { budgetGap, overcharge, ...verdict } = checkSplit(
      coalition,
      amounts,
      Decimal.from(split.tolerance),
    );
    return { ...verdict, budgetGap: String(budgetGap), overcharge: String(overcharge) };
  },

  concavity: ({ situation }: On) => findConcavityWitness(new Game(situation)),

  // Loaded on demand: most threads never see a file.
  readFile: async (file: SituationFile) =>
    (await import("../files/readSituationFile.js")).readSituationFile(file),

  writeFile: async ({ situation, format }: On & { format: FileFormat }) =>
    (await import("../files/writeSituationFile.js")).writeSituationFile(
      new Game(situation),
      format,
    ),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
