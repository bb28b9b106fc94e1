import { createContext, use } from "react";
import type { AllocationRule, OpenedFragment, RevisionFragment } from "../generated/operations";
import type { Address } from "./address";

export interface OpenScenario {
  readonly scenario: OpenedFragment;
  readonly version: RevisionFragment;
  readonly rule: AllocationRule;
  readonly from?: number;
  /** The variables that name this version in a query. */
  readonly at: { readonly id: string; readonly version: number };
  /** Whether the user may add to the history. */
  readonly isEditable: boolean;
  /** The present address, with some parts changed. */
  readonly addressWith: (changes: Partial<Address>) => string;
}

export const ScenarioContext = createContext<OpenScenario | undefined>(undefined);

export const useScenario = (): OpenScenario => use(ScenarioContext) as OpenScenario;
