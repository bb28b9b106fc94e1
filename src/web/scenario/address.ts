import { navigate } from "wouter/use-browser-location";
import type { AllocationRule, SavedFragment } from "../generated/operations";
import { RULES } from "./rules";

export type Tab = "overview" | "plan" | "coalitions" | "data" | "history";

/** What the URL of a scenario holds. */
export interface Address {
  readonly id: string;
  readonly tab?: Tab;
  readonly version?: number;
  readonly rule?: AllocationRule;
  /** The version that the history compares with. */
  readonly from?: number;
}

export function addressOf({ id, tab = "overview", version, rule = "OWEN", from }: Address): string {
  const search = new URLSearchParams();
  if (version) search.set("version", String(version));
  search.set("rule", rule.toLowerCase());
  if (from) search.set("from", String(from));
  return `/scenarios/${encodeURIComponent(id)}/${tab}?${search.toString()}`;
}

export function readSearch(
  text: string,
): Pick<Address, "version" | "from"> & { rule: AllocationRule } {
  const search = new URLSearchParams(text);
  const rule = search.get("rule")?.toUpperCase() ?? "";
  const numberOf = (name: string): number | undefined =>
    Number(/^\d{1,9}$/.exec(search.get(name) ?? "")) || undefined;
  return {
    version: numberOf("version"),
    from: numberOf("from"),
    rule: rule in RULES ? (rule as AllocationRule) : "OWEN",
  };
}

/** Goes to a version that has just been saved, taking the server's warnings along. */
export function openSaved(
  { scenario, version, warnings }: SavedFragment,
  view?: Pick<Address, "tab" | "rule">,
): void {
  if (!scenario) return;
  const address = { id: scenario.id, version: version?.number, tab: view?.tab, rule: view?.rule };
  navigate(addressOf(address), { state: warnings });
  scrollTo(0, 0);
}
