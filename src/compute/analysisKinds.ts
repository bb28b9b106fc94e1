import { coreRanges } from "../game/core/coreRanges.js";
import type { Game } from "../game/game.js";
import type { OnProgress } from "../game/progress.js";
import { allocate, type AllocationRule, RULES } from "../game/rules/rules.js";
import type { EssentialFacts } from "../game/scarce/essentialPlayers.js";
import { type PortableAllocation, toPortable } from "./portable.js";

/** A split, a range per player, or the essential players. It is stored in this form. */
export type AnalysisResult = PortableAllocation | { min: string; max: string }[] | EssentialFacts[];

interface AnalysisKind {
  /** The field of a game whose answer this computes. */
  readonly field: string;
  /** Raise it when the answers change. That retires stored results and finished analyses. */
  readonly version: number;
  compute(game: Game, onProgress: OnProgress): AnalysisResult | Promise<AnalysisResult>;
}

/** What can run in the background and is stored for a saved version: each costly rule, and more. */
export const ANALYSIS_KINDS: Readonly<Record<string, AnalysisKind>> = {
  ...Object.fromEntries(Object.keys(RULES).flatMap((name) => kindOfRule(name as AllocationRule))),
  CORE_RANGES: {
    field: "core { ranges }",
    version: 2,
    compute: async (game, onProgress) =>
      (await coreRanges(game, onProgress)).map(({ min, max }) => ({
        min: String(min),
        max: String(max),
      })),
  },
  ESSENTIAL_PLAYERS: {
    field: "essentialPlayers, which is slow only in a large game with scarcity",
    version: 1,
    compute: (game, onProgress) =>
      Array.from(game.essentialPlayers(onProgress).values(), (essential) => ({
        player: essential.player,
        periods: [...essential.periods],
        priceRises: [...essential.priceRises],
        savingsForOthers: String(essential.savingsForOthers()),
      })),
  },
};

function kindOfRule(name: AllocationRule): [string, AnalysisKind][] {
  const rule = RULES[name];
  if (!rule.isCostly) return [];
  const compute: AnalysisKind["compute"] = async (game, onProgress) =>
    toPortable(await allocate(game, name, { onProgress }));
  return [[name, { field: `allocation(rule: ${name})`, version: rule.version, compute }]];
}
