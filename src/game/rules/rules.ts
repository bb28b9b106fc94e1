import type { Decimal } from "../../numbers/decimal.js";
import type { Allocation } from "../allocation.js";
import type { Game } from "../game.js";
import type { OnProgress } from "../progress.js";
import { equalSaving } from "./equalSaving.js";
import { nucleolus } from "./nucleolus.js";
import { proportionalAllocation } from "./proportional.js";
import { DEFAULT_ROYALTY_RATE, royaltyAllocation } from "./royalty.js";
import { shapleyValue } from "./shapley.js";

interface RuleText {
  /** For a switch or a column. */
  readonly name: string;
  /** For a heading. */
  readonly title: string;
  readonly description: string;
  readonly isAlwaysStable: boolean;
}

/** Takes time in proportion to the situation's size, so it runs where it is asked for. */
interface QuickRule extends RuleText {
  readonly isCostly: false;
  readonly takesRoyaltyRate?: true;
  allocate(game: Game, royaltyRate: Decimal): Allocation;
}

/** Can take exponential time. It runs on a thread or as an analysis, and its result is stored. */
interface CostlyRule extends RuleText {
  readonly isCostly: true;
  readonly takesRoyaltyRate?: never;
  /** Raise it when the rule's answers change. That retires stored results and finished analyses. */
  readonly version: number;
  allocate(game: Game, onProgress?: OnProgress): Allocation | Promise<Allocation>;
}

export type Rule = QuickRule | CostlyRule;

const DEFINITIONS = {
  OWEN: {
    name: "Owen",
    title: "Owen point",
    description: "Everyone pays the same unit prices for their own demand.",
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
    allocate: royaltyAllocation,
  },
  SHAPLEY: {
    name: "Shapley",
    title: "Shapley value",
    description: "Each pays what it adds to the cost, averaged over every order of joining.",
    isAlwaysStable: false,
    isCostly: true,
    version: 2,
    allocate: shapleyValue,
  },
  NUCLEOLUS: {
    name: "Nucleolus",
    title: "Nucleolus",
    description: "The group that saves least saves as much as it can, then the next.",
    isAlwaysStable: true,
    isCostly: true,
    version: 2,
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

/** Splits the cost of all the players by a rule, on this thread. */
export async function allocate(
  game: Game,
  name: AllocationRule,
  options: { royaltyRate?: Decimal; onProgress?: OnProgress } = {},
): Promise<Allocation> {
  const rule = RULES[name];
  return rule.isCostly
    ? rule.allocate(game, options.onProgress)
    : rule.allocate(game, options.royaltyRate ?? DEFAULT_ROYALTY_RATE);
}
