import type { AllocationRule, ScenarioQuery, Series } from "../generated/operations";
import { capitalize, type Format, formatExact } from "../ui/format";

export type SeriesInfo = ScenarioQuery["allSeries"][number] & { readonly name: string };

/** The rules and series that the server offers. The workbench has no list of its own. */
export interface Catalog {
  readonly rules: Record<AllocationRule, ScenarioQuery["allocationRules"][number]>;
  readonly allSeries: Record<Series, SeriesInfo>;
}

export function catalogOf({ allocationRules, allSeries }: ScenarioQuery): Catalog {
  const rules = allocationRules.map((info) => [info.rule, info] as const);
  const named = allSeries.map(
    (info) => [info.series, { ...info, name: capitalize(info.label) }] as const,
  );
  return { rules: Object.fromEntries(rules), allSeries: Object.fromEntries(named) } as Catalog;
}

/** A value of a series. An infinite one is shown in words, such as "no limit". */
export function formatValue(
  info: SeriesInfo,
  value: string | null,
  format: Format = formatExact,
): string {
  if (value === null) return "–";
  return value === "Infinity" ? (info.defaultMeaning ?? value) : format(value);
}
