import type { ReactNode } from "react";
import { Link, Redirect, useSearch } from "wouter";
import { hasCode } from "../api/ApiError";
import { useLive } from "../api/queries";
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
import { useLeaveWarning } from "../ui/useLeaveWarning";
import { type Address, addressOf, readSearch, type Tab } from "./address";
import { ScenarioContext, useScenario } from "./context";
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

export function ScenarioPage({
  id,
  tab,
}: {
  readonly id: string;
  readonly tab?: string;
}): ReactNode {
  const search = readSearch(useSearch());
  const query = useLive(ScenarioDocument, { id, version: search.version }, { keepsPrevious: true });
  if (hasCode(query.error, "INVALID_INPUT")) return <NotFound />;

  return (
    <Loaded query={query}>
      {({ scenario }) => {
        if (!scenario?.version) return <NotFound />;
        const { version } = scenario;
        const at = { id, version: version.number };
        const address = { ...search, ...at, tab: isTab(tab) ? tab : "overview" } as const;
        // An address always names its version, so that a shared link shows the same numbers.
        if (!search.version || !isTab(tab)) return <Redirect to={addressOf(address)} replace />;

        const isEditable = mayEdit(scenario.team) && !scenario.archived;
        const addressWith = (changes: Partial<Address>): string =>
          addressOf({ ...address, ...changes });
        const { name, View } = TABS[address.tab];
        return (
          <ScenarioContext value={{ ...search, scenario, version, at, isEditable, addressWith }}>
            <title>{`${name} · ${scenario.name} · Costshare`}</title>
            <ScenarioHeader />
            <Tabs current={address.tab} />
            <ScenarioNotices />
            <View />
          </ScenarioContext>
        );
      }}
    </Loaded>
  );
}

function Tabs({ current }: { readonly current: Tab }): ReactNode {
  const { addressWith } = useScenario();
  const hasDraft = useDraftedVersions().length > 0;
  useLeaveWarning(hasDraft);
  return (
    <nav className="tabs" aria-label="Views">
      {(Object.keys(TABS) as Tab[]).map((tab) => (
        <Link key={tab} href={addressWith({ tab })} aria-current={tab === current && "page"}>
          {TABS[tab].name}
          {tab === "data" && hasDraft && (
            <span className="dot" role="img" aria-label="unsaved changes" />
          )}
        </Link>
      ))}
    </nav>
  );
}
