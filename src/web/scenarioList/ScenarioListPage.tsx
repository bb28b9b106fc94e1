import { type ReactNode, useState } from "react";
import { usePaginatedQuery } from "../api/hooks";
import { ScenariosDocument } from "../generated/operations";
import { useEditableTeams } from "../shell/viewer";
import { Empty, Loaded, ShowMore } from "../ui/Loaded";
import { SegmentedControl } from "../ui/SegmentedControl";
import { NewScenario } from "./NewScenario";
import { ScenarioItem } from "./ScenarioItem";

const FILTERS = {
  active: { name: "Active", whenEmpty: "No scenarios yet" },
  archived: { name: "Archived", whenEmpty: "Nothing is archived" },
};

export function ScenarioListPage(): ReactNode {
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState<keyof typeof FILTERS>("active");
  const pages = usePaginatedQuery(
    ScenariosDocument,
    { search: search.trim(), archived: filter === "archived" },
    (data) => data.scenarios,
  );
  const mayCreate = useEditableTeams().length > 0;

  return (
    <>
      <title>Scenarios · Costshare</title>
      <header>
        <h1>Scenarios</h1>
        <p className="muted">
          See what firms save by pooling production and stock, and how to split the cost so that
          none would rather leave.
        </p>
      </header>
      <div className={mayCreate ? "with-aside" : undefined}>
        <section className="card" aria-label="Saved scenarios">
          <div className="row">
            <input
              className="grow"
              type="search"
              aria-label="Search scenarios"
              placeholder="Search scenarios"
              value={search}
              onChange={(event) => setSearch(event.target.value)}
            />
            <SegmentedControl label="Show" options={FILTERS} value={filter} onChange={setFilter} />
          </div>
          <Loaded query={pages}>
            {(scenarios) =>
              scenarios.length === 0 ? (
                <Empty
                  title={search ? "No scenario matches that search" : FILTERS[filter].whenEmpty}
                />
              ) : (
                <ul className="items">
                  {scenarios.map((scenario) => (
                    <ScenarioItem key={scenario.id} scenario={scenario} />
                  ))}
                </ul>
              )
            }
          </Loaded>
          <ShowMore pages={pages} />
        </section>
        {mayCreate && <NewScenario />}
      </div>
    </>
  );
}
