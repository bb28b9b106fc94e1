import { Refusal } from "../../errors/refusal.js";
import type { Decimal } from "../../numbers/decimal.js";
import type { Allocation } from "../allocation.js";
import { MAX_LISTED_PLAYERS } from "../coalitionCosts.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import { tooManyPlayers } from "../scarce/tooManyPlayers.js";
import { equalSaving } from "./equalSaving.js";
import { nucleolus } from "./nucleolus.js";
import { proportionalAllocation } from "./proportional.js";
import { DEFAULT_ROYALTY_RATE, royaltyAllocation } from "./royalty.js";
import { shapleyValue } from "./shapley.js";

interface AnyRule {
  /** For a switch or a column. */
  readonly name: string;
  /** For a heading. */
  readonly title: string;
  readonly description: string;
  readonly isAlwaysStable: boolean;
  /** Why the rule does not apply to a game with scarcity, if it does not. */
  withScarcity?(game: Game): Refusal | undefined;
}

/** Takes time in proportion to the situation's size, so it runs where it is asked for. */
interface QuickRule extends AnyRule {
  readonly isCostly: false;
  readonly takesRoyaltyRate?: true;
  allocate(game: Game, royaltyRate: Decimal): Allocation;
}

/** Can take exponential time. It runs on a thread or as an analysis, and its result is stored. */
interface CostlyRule extends AnyRule {
  readonly isCostly: true;
  readonly takesRoyaltyRate?: never;
  /** Raise it when the rule's answers change. That retires stored results and finished analyses. */
  readonly version: number;
  allocate(game: Game, onProgress?: OnProgress): Allocation | Promise<Allocation>;
}

export type Rule = QuickRule | CostlyRule;

// Past 20 players the LPs' rows come from branching, whose time about doubles with each further two.
const MAX_SEARCHED_PLAYERS = 30;
const STABLE_INSTEAD = "Use the Owen point, which is stable at any size.";

const DEFINITIONS = {
  OWEN: {
    name: "Owen",
    title: "Owen point",
    description:
      "Everyone pays the same unit prices for their own demand, less a credit for any scarce capacity or stock.",
    isAlwaysStable: true,
    isCostly: false,
    allocate: (game) => game.owenPoint,
  },
  ROYALTY: {
    name: "Royalty",
    title: "Royalty rule",
    description:
      "Like the Owen point, but those who bring prices down get part of what they save the others.",
    isAlwaysStable: true,
    isCostly: false,
    takesRoyaltyRate: true,
    withScarcity: () =>
      Refusal.of(
        "INVALID_INPUT",
        "The royalty rule is not defined with limited capacities or stock: the Owen point's credits already pay " +
          "the firms that provide them. Use the Owen point, the nucleolus or equal saving.",
      ),
    allocate: royaltyAllocation,
  },
  SHAPLEY: {
    name: "Shapley",
    title: "Shapley value",
    description: "Each pays what it adds to the cost, averaged over every order of joining.",
    isAlwaysStable: false,
    isCostly: true,
    version: 2,
    withScarcity: (game) =>
      tooManyPlayers(
        game,
        MAX_LISTED_PLAYERS,
        "the exact Shapley value",
        "Use the Owen point, or the API's shapleyEstimate.",
      ),
    allocate: shapleyValue,
  },
  NUCLEOLUS: {
    name: "Nucleolus",
    title: "Nucleolus",
    description: "The group that saves least saves as much as it can, then the next.",
    isAlwaysStable: true,
    isCostly: true,
    version: 2,
    withScarcity: (game) =>
      tooManyPlayers(game, MAX_SEARCHED_PLAYERS, "the nucleolus", STABLE_INSTEAD),
    allocate: nucleolus,
  },
  EQUAL_SAVING: {
    name: "Equal saving",
    title: "Equal saving",
    description:
      "The stable split in which the firm that saves the smallest percentage saves as much as it can, then the next.",
    isAlwaysStable: true,
    isCostly: true,
    version: 1,
    withScarcity: (game) =>
      tooManyPlayers(game, MAX_SEARCHED_PLAYERS, "equal saving", STABLE_INSTEAD),
    allocate: equalSaving,
  },
  PROPORTIONAL: {
    name: "Proportional",
    title: "Proportional rule",
    description: "Each pays in proportion to what it would pay alone.",
    isAlwaysStable: false,
    isCostly: false,
    allocate: proportionalAllocation,
  },
} satisfies Record<string, Rule>;

export type AllocationRule = keyof typeof DEFINITIONS;

/** Drives the schema's enums, the command line, the workbench, threads and analyses. */
export const RULES: Readonly<Record<AllocationRule, Rule>> = DEFINITIONS;

export const ALLOCATION_RULES = Object.keys(RULES) as readonly AllocationRule[];

/** Why a rule cannot split this game's cost, if it cannot. */
export function refusalOf(game: Game, name: AllocationRule): Refusal | undefined {
  return game.hasScarcity ? RULES[name].withScarcity?.(game) : undefined;
}

/** Splits the cost of all the players by a rule, on this thread. */
export async function allocate(
  game: Game,
  name: AllocationRule,
  options: { royaltyRate?: Decimal; onProgress?: OnProgress } = {},
): Promise<Allocation> {
  const rule = RULES[name];
  const refusal = refusalOf(game, name);
  if (refusal) throw refusal;
  return rule.isCostly
    ? rule.allocate(game, options.onProgress)
    : rule.allocate(game, options.royaltyRate ?? DEFAULT_ROYALTY_RATE);
}
