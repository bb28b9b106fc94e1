import { navigate } from "wouter/use-browser-location";
import type { AllocationRule, SavedFragment } from "../generated/operations";

export type Tab =
  "overview" | "plan" | "coalitions" | "negotiate" | "agreements" | "data" | "history";

/** The parameters in the URL of a scenario's page. */
export interface RouteParams {
  readonly id: string;
  readonly tab?: Tab;
  readonly version?: number;
  readonly rule?: AllocationRule;
  /** The royalty rate, from 0 to 1. */
  readonly rate?: string;
  /** The version that the history compares with. */
  readonly from?: number;
  /** The agreement that is open, and the firm whose statement is. */
  readonly agreement?: string;
  readonly firm?: string;
}

export function scenarioUrl({ id, tab = "overview", ...route }: RouteParams): string {
  const { version, rule = "OWEN", rate, from, agreement, firm } = route;
  const search = new URLSearchParams();
  const all = { version, rule: rule.toLowerCase(), rate, from, agreement, firm };
  for (const [name, value] of Object.entries(all)) if (value) search.set(name, String(value));
  return `/scenarios/${encodeURIComponent(id)}/${tab}?${search.toString()}`;
}

/** The rule is any text here: only the server knows which ones exist. */
export function parseSearch(
  search: URLSearchParams,
): Omit<RouteParams, "id" | "tab" | "rule"> & { rule?: string } {
  const textOf = (name: string, pattern = /^.+$/s): string | undefined =>
    pattern.exec(search.get(name) ?? "")?.[0];
  const numberOf = (name: string): number | undefined =>
    Number(textOf(name, /^\d{1,9}$/)) || undefined;
  return {
    version: numberOf("version"),
    rule: textOf("rule")?.toUpperCase(),
    rate: textOf("rate", /^(0(\.\d+)?|1)$/),
    from: numberOf("from"),
    agreement: textOf("agreement"),
    firm: textOf("firm"),
  };
}

/** Goes to a version that was just saved. The server's warnings travel in the history's state. */
export function goToSaved(
  { scenario, version, warnings }: SavedFragment,
  view?: Pick<RouteParams, "tab" | "rule" | "rate">,
): void {
  if (!scenario) return;
  const { tab, rule, rate } = view ?? {};
  const route = { id: scenario.id, version: version?.number, tab, rule, rate };
  navigate(scenarioUrl(route), { state: warnings });
  scrollTo(0, 0);
}
