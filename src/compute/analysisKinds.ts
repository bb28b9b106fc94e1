import { Refusal } from "../errors/refusal.js";
import { MAX_LISTED_PLAYERS } from "../game/coalitionCosts.js";
import { type ConcavityWitness, findConcavityWitness } from "../game/core/concavity.js";
import { bestAllocations, coreRanges } from "../game/core/coreRanges.js";
import type { Game } from "../game/game.js";
import type { OnProgress } from "../game/progress.js";
import { allocate, type AllocationRule, refusalOf, RULES } from "../game/rules/rules.js";
import type { EssentialFacts } from "../game/scarce/essentialPlayers.js";
import { tooManyPlayers } from "../game/scarce/tooManyPlayers.js";
import { type PortableAllocation, toPortable } from "./portable.js";

/** What each kind computes, in the form in which it is stored. A costly rule's is its split. */
export interface AnalysisResults extends Record<AllocationRule, PortableAllocation> {
  CORE_RANGES: { min: string; max: string }[];
  BEST_ALLOCATIONS: { allocations: PortableAllocation[]; isCoreOnePoint: boolean };
  ESSENTIAL_PLAYERS: EssentialFacts[];
  CONCAVITY: { witness: ConcavityWitness | null };
}

export type AnalysisResult = AnalysisResults[keyof AnalysisResults];

interface AnalysisKind {
  /** The field of a game whose answer this computes. */
  readonly field: string;
  /** Raise it when the answers change. That retires stored results and finished analyses. */
  readonly version: number;
  /** Why it is out of reach for a game, if it is. */
  refusal?(game: Game): Refusal | undefined;
  compute(game: Game, onProgress: OnProgress): AnalysisResult | Promise<AnalysisResult>;
}

const CORE_INSTEAD =
  "No player pays less than its marginal cost, and any split can be tested (marginalCost and core.check in the API).";

/** What can run in the background and is stored for a saved version: each costly rule, and more. */
export const ANALYSIS_KINDS: Readonly<Record<string, AnalysisKind>> = {
  ...Object.fromEntries(Object.keys(RULES).flatMap((name) => kindOfRule(name as AllocationRule))),
  CORE_RANGES: {
    field: "core { ranges }",
    version: 2,
    refusal: (game) => tooManyPlayers(game, MAX_LISTED_PLAYERS, "core ranges", CORE_INSTEAD),
    compute: async (game, onProgress) =>
      (await coreRanges(game, onProgress)).map(({ min, max }) => ({
        min: String(min),
        max: String(max),
      })),
  },
  BEST_ALLOCATIONS: {
    field: "bestAllocation and isSingleton, which are slow only with scarcity",
    version: 1,
    refusal: (game) =>
      tooManyPlayers(
        game,
        MAX_LISTED_PLAYERS,
        "best allocations, and whether the core is one point,",
        CORE_INSTEAD,
      ),
    async compute(game) {
      const { allocations, isCoreOnePoint } = await bestAllocations(game);
      return { allocations: allocations.map(toPortable), isCoreOnePoint };
    },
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
  CONCAVITY: {
    field: "concavity",
    version: 1,
    refusal({ playerCount }) {
      if (playerCount <= MAX_LISTED_PLAYERS) return undefined;
      return Refusal.of(
        "LIMIT_EXCEEDED",
        `Concavity is checked for up to ${MAX_LISTED_PLAYERS} players, and this game has ${playerCount}. ` +
          "Remove some with whatIf, or ask for the Shapley value's stability directly.",
      );
    },
    compute: (game) => ({ witness: findConcavityWitness(game) }),
  },
};

export function requireReach(game: Game, kind: string): void {
  const refusal = ANALYSIS_KINDS[kind].refusal?.(game);
  if (refusal) throw refusal;
}

function kindOfRule(name: AllocationRule): [string, AnalysisKind][] {
  const rule = RULES[name];
  if (!rule.isCostly) return [];
  const kind: AnalysisKind = {
    field: `allocation(rule: ${name})`,
    version: rule.version,
    refusal: (game) => refusalOf(game, name),
    compute: async (game, onProgress) => toPortable(await allocate(game, name, { onProgress })),
  };
  return [[name, kind]];
}
