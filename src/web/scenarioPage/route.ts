import { navigate } from "wouter/use-browser-location";
import type { AllocationRule, SavedFragment } from "../generated/operations";

export type Tab = "overview" | "plan" | "coalitions" | "data" | "history";

/** The parameters in the URL of a scenario's page. */
export interface RouteParams {
  readonly id: string;
  readonly tab?: Tab;
  readonly version?: number;
  readonly rule?: AllocationRule;
  /** The version that the history compares with. */
  readonly from?: number;
}

export function scenarioUrl({
  id,
  tab = "overview",
  version,
  rule = "OWEN",
  from,
}: RouteParams): string {
  const search = new URLSearchParams();
  if (version) search.set("version", String(version));
  search.set("rule", rule.toLowerCase());
  if (from) search.set("from", String(from));
  return `/scenarios/${encodeURIComponent(id)}/${tab}?${search.toString()}`;
}

/** The rule is any text here: only the server knows which ones exist. */
export function parseSearch(
  text: string,
): Pick<RouteParams, "version" | "from"> & { rule?: string } {
  const search = new URLSearchParams(text);
  const numberOf = (name: string): number | undefined =>
    Number(/^\d{1,9}$/.exec(search.get(name) ?? "")) || undefined;
  const rule = search.get("rule")?.toUpperCase();
  return { version: numberOf("version"), from: numberOf("from"), rule };
}

/** Goes to a version that was just saved. The server's warnings travel in the history's state. */
export function goToSaved(
  { scenario, version, warnings }: SavedFragment,
  view?: Pick<RouteParams, "tab" | "rule">,
): void {
  if (!scenario) return;
  const route = { id: scenario.id, version: version?.number, tab: view?.tab, rule: view?.rule };
  navigate(scenarioUrl(route), { state: warnings });
  scrollTo(0, 0);
}
