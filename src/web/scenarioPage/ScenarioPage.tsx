import { keepPreviousData } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { Link, Redirect } from "wouter";
import { useSearch } from "wouter/use-browser-location";
import { Agreements } from "../agreements/Agreements";
import { hasCode } from "../api/ApiError";
import { useApiQuery } from "../api/hooks";
import { Coalitions } from "../coalitions/Coalitions";
import { Data } from "../data/Data";
import { useDraftedVersions } from "../data/useDraft";
import { ScenarioDocument } from "../generated/operations";
import { History } from "../history/History";
import { Negotiate } from "../negotiate/Negotiate";
import { Overview } from "../overview/Overview";
import { Plan } from "../plan/Plan";
import { NotFound } from "../shell/NotFound";
import { Loaded } from "../ui/Loaded";
import { contextOf, ScenarioContext, useScenario } from "./context";
import { parseSearch, type Tab } from "./route";
import { ScenarioHeader } from "./ScenarioHeader";
import { ScenarioNotices } from "./ScenarioNotices";

const TABS: Readonly<Record<Tab, { name: string; View: () => ReactNode }>> = {
  overview: { name: "Overview", View: Overview },
  plan: { name: "Plan", View: Plan },
  coalitions: { name: "Coalitions", View: Coalitions },
  negotiate: { name: "Negotiate", View: Negotiate },
  agreements: { name: "Agreements", View: Agreements },
  data: { name: "Data", View: Data },
  history: { name: "History", View: History },
};

const isTab = (text = ""): text is Tab => Object.hasOwn(TABS, text);

export function ScenarioPage({ id, tab }: Readonly<{ id: string; tab?: string }>): ReactNode {
  const search = parseSearch(new URLSearchParams(useSearch()));
  const variables = { id, version: search.version };
  const query = useApiQuery(ScenarioDocument, variables, { placeholderData: keepPreviousData });
  if (hasCode(query.error, "INVALID_INPUT")) return <NotFound />;

  return (
    <Loaded query={query}>
      {(data) => {
        const current = isTab(tab) ? tab : "overview";
        const context = contextOf(data, { ...search, tab: current });
        if (!context) return <NotFound />;
        // A URL always names its version, so that a shared link shows the same numbers.
        if (!search.version || !isTab(tab)) {
          return <Redirect to={context.urlWith(context.route)} replace />;
        }

        const { name, View } = TABS[current];
        return (
          <ScenarioContext value={context}>
            <title>{`${name} · ${context.scenario.name} · Costshare`}</title>
            <ScenarioHeader />
            <Tabs current={current} />
            <ScenarioNotices />
            <div className="view stack" aria-busy={query.isPlaceholderData}>
              <View />
            </div>
          </ScenarioContext>
        );
      }}
    </Loaded>
  );
}

function Tabs({ current }: { readonly current: Tab }): ReactNode {
  const { scenario, urlWith } = useScenario();
  const tabs = (Object.keys(TABS) as Tab[]).filter(
    (tab) => tab !== "agreements" || tab === current || scenario.agreements.length > 0,
  );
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
      {tabs.map((tab) => (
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
