import { keepPreviousData } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { Link, Redirect, useSearch } from "wouter";
import { hasCode } from "../api/ApiError";
import { useApiQuery } from "../api/hooks";
import { Coalitions } from "../coalitions/Coalitions";
import { Data } from "../data/Data";
import { useDraftedVersions } from "../data/draft";
import { ScenarioDocument } from "../generated/operations";
import { History } from "../history/History";
import { Overview } from "../overview/Overview";
import { Plan } from "../plan/Plan";
import { NotFound } from "../shell/NotFound";
import { mayEdit } from "../shell/viewer";
import { Loaded } from "../ui/Loaded";
import { catalogOf } from "./catalog";
import { ScenarioContext, useScenario } from "./context";
import { parseSearch, type RouteParams, scenarioUrl, type Tab } from "./route";
import { ScenarioHeader } from "./ScenarioHeader";
import { ScenarioNotices } from "./ScenarioNotices";

const TABS: Readonly<Record<Tab, { name: string; View: () => ReactNode }>> = {
  overview: { name: "Overview", View: Overview },
  plan: { name: "Plan", View: Plan },
  coalitions: { name: "Coalitions", View: Coalitions },
  data: { name: "Data", View: Data },
  history: { name: "History", View: History },
};

const isTab = (text = ""): text is Tab => Object.hasOwn(TABS, text);

export function ScenarioPage({ id, tab }: Readonly<{ id: string; tab?: string }>): ReactNode {
  const search = parseSearch(useSearch());
  const variables = { id, version: search.version };
  const query = useApiQuery(ScenarioDocument, variables, { placeholderData: keepPreviousData });
  if (hasCode(query.error, "INVALID_INPUT")) return <NotFound />;

  return (
    <Loaded query={query}>
      {(data) => {
        const { scenario, allocationRules } = data;
        if (!scenario?.version) return <NotFound />;
        const { version } = scenario;
        const versionKey = { id, version: version.number };
        const rule = allocationRules.find((info) => info.rule === search.rule)?.rule ?? "OWEN";
        const route = {
          ...search,
          ...versionKey,
          rule,
          tab: isTab(tab) ? tab : "overview",
        } as const;
        // A URL always names its version, so that a shared link shows the same numbers.
        if (!search.version || !isTab(tab)) return <Redirect to={scenarioUrl(route)} replace />;

        const isEditable = mayEdit(scenario.team) && !scenario.archived;
        const urlWith = (changes: Partial<RouteParams>): string =>
          scenarioUrl({ ...route, ...changes });
        const context = {
          scenario,
          version,
          versionKey,
          rule,
          from: search.from,
          isEditable,
          urlWith,
        };
        const { name, View } = TABS[route.tab];
        return (
          <ScenarioContext value={{ ...context, ...catalogOf(data) }}>
            <title>{`${name} · ${scenario.name} · Costshare`}</title>
            <ScenarioHeader />
            <Tabs current={route.tab} />
            <ScenarioNotices />
            <View />
          </ScenarioContext>
        );
      }}
    </Loaded>
  );
}

function Tabs({ current }: { readonly current: Tab }): ReactNode {
  const { urlWith } = useScenario();
  const hasDraft = useDraftedVersions().length > 0;
  // Drafts are lost with the browser's tab, so have the browser ask before closing it.
  useEffect(() => {
    if (!hasDraft) return undefined;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [hasDraft]);
  return (
    <nav className="tabs" aria-label="Views">
      {(Object.keys(TABS) as Tab[]).map((tab) => (
        <Link key={tab} href={urlWith({ tab })} aria-current={tab === current && "page"}>
          {TABS[tab].name}
          {tab === "data" && hasDraft && (
            <span className="dot" role="img" aria-label="unsaved changes" />
          )}
        </Link>
      ))}
    </nav>
  );
}
