import type { AllocationRule, ScenarioQuery, Series } from "../generated/operations";

/** The rules and series that the server offers. The workbench has no list of its own. */
export interface Catalog {
  readonly rules: Record<AllocationRule, ScenarioQuery["allocationRules"][number]>;
  readonly allSeries: Record<Series, { readonly name: string; readonly description: string }>;
}

export function catalogOf({ allocationRules, allSeries }: ScenarioQuery): Catalog {
  const rules = allocationRules.map((info) => [info.rule, info] as const);
  const named = allSeries.map(({ series, label, description }) => {
    const name = label[0].toUpperCase() + label.slice(1);
    return [series, { name, description }] as const;
  });
  return { rules: Object.fromEntries(rules), allSeries: Object.fromEntries(named) } as Catalog;
}
