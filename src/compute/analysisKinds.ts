import { coreRanges } from "../game/core/coreRanges.js";
import type { Game } from "../game/game.js";
import type { OnProgress } from "../game/progress.js";
import { type AllocationRule, RULES } from "../game/rules/rules.js";

/** Per player, an amount or a range, as text. It is stored in this form. */
export type AnalysisResult = string[] | { min: string; max: string }[];

interface AnalysisKind {
  /** The field of a game whose answer this computes. */
  readonly field: string;
  /** Raise it when the answers change. That retires stored results and finished analyses. */
  readonly version: number;
  compute(game: Game, onProgress: OnProgress): Promise<AnalysisResult>;
}

/** What can run in the background and is stored for a saved version: each costly rule, and more. */
export const ANALYSIS_KINDS: Readonly<Record<string, AnalysisKind>> = {
  ...Object.fromEntries(Object.keys(RULES).flatMap((name) => kindOfRule(name as AllocationRule))),
  CORE_RANGES: {
    field: "core { ranges }",
    version: 1,
    compute: async (game, onProgress) =>
      (await coreRanges(game, onProgress)).map(({ min, max }) => ({
        min: String(min),
        max: String(max),
      })),
  },
};

function kindOfRule(name: AllocationRule): [string, AnalysisKind][] {
  const rule = RULES[name];
  if (!rule.isCostly) return [];
  const compute: AnalysisKind["compute"] = async (game, onProgress) =>
    (await rule.allocate(game, onProgress)).amounts().map(String);
  return [[name, { field: `allocation(rule: ${name})`, version: rule.version, compute }]];
}
