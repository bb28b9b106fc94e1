import { type ReactNode, useState } from "react";
import { usePages } from "../api/queries";
import { ScenariosDocument } from "../generated/operations";
import { useEditableTeams } from "../shell/viewer";
import { Empty, Loaded, ShowMore } from "../ui/Loaded";
import { Switch } from "../ui/Switch";
import { NewScenario } from "./NewScenario";
import { ScenarioItem } from "./ScenarioItem";

const SHELVES = {
  active: { name: "Active", whenEmpty: "No scenarios yet" },
  archived: { name: "Archived", whenEmpty: "Nothing is archived" },
};

export function ScenariosPage(): ReactNode {
  const [search, setSearch] = useState("");
  const [shelf, setShelf] = useState<keyof typeof SHELVES>("active");
  const pages = usePages(
    ScenariosDocument,
    { search: search.trim(), archived: shelf === "archived" },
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
            <Switch label="Show" options={SHELVES} value={shelf} onChange={setShelf} />
          </div>
          <Loaded query={pages}>
            {(scenarios) =>
              scenarios.length === 0 ? (
                <Empty
                  title={search ? "No scenario matches that search" : SHELVES[shelf].whenEmpty}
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
