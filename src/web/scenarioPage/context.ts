import { createContext, use } from "react";
import type {
  AllocationRule,
  ScenarioDetailsFragment,
  VersionSummaryFragment,
} from "../generated/operations";
import type { Catalog } from "./catalog";
import type { RouteParams } from "./route";

export interface ScenarioContextValue extends Catalog {
  readonly scenario: ScenarioDetailsFragment;
  readonly version: VersionSummaryFragment;
  readonly rule: AllocationRule;
  readonly from?: number;
  /** The variables `$id` and `$version`, which most queries take. */
  readonly versionKey: { readonly id: string; readonly version: number };
  /** Whether the user may save versions: they are an editor, and the scenario is not archived. */
  readonly isEditable: boolean;
  /** The current URL, with some parameters changed. */
  readonly urlWith: (changes: Partial<RouteParams>) => string;
}

export const ScenarioContext = createContext<ScenarioContextValue | undefined>(undefined);

export const useScenario = (): ScenarioContextValue => use(ScenarioContext) as ScenarioContextValue;
