import type { AllocationRule, AnalysisKind } from "../generated/operations";

interface Rule {
  readonly name: string;
  readonly explanation: string;
  /** What computes it in the background, if it can be slow. */
  readonly analysis?: AnalysisKind;
}

export const RULES: Readonly<Record<AllocationRule, Rule>> = {
  OWEN: {
    name: "Owen",
    explanation: "Every firm pays the same unit prices for its own demand. Always stable.",
  },
  ROYALTY: {
    name: "Royalty",
    explanation:
      "Like Owen, but firms that bring prices down get up to half of what they save the others. Always stable.",
  },
  NUCLEOLUS: {
    name: "Nucleolus",
    explanation:
      "The group that saves least saves as much as it can, then the next. Always stable.",
    analysis: "NUCLEOLUS",
  },
  SHAPLEY: {
    name: "Shapley",
    explanation:
      "Each firm pays what it adds to the cost, averaged over every order of joining. May be unstable.",
    analysis: "SHAPLEY",
  },
  PROPORTIONAL: {
    name: "Proportional",
    explanation: "Each firm pays in proportion to its cost alone. Simple, but often unstable.",
  },
};
