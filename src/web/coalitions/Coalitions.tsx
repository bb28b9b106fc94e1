import type { ReactNode } from "react";
import { useGameQuery } from "../api/hooks";
import { PoolDocument } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { formatCount, placesFor } from "../ui/format";
import { Empty, Loaded } from "../ui/Loaded";
import { Table } from "../ui/Table";
import { Group } from "./Group";
import { useMembers } from "./useMembers";

export function Coalitions(): ReactNode {
  const query = useGameQuery(PoolDocument, useScenario().versionKey);
  const [members] = useMembers();
  return (
    <Loaded query={query}>
      {({ players, grandCoalition }) => (
        <div className="with-aside leading">
          <FirmPicker firms={players.map((player) => player.name)} />
          {members.length > 0 ? (
            <Group players={members} decimals={placesFor(grandCoalition.cost)} />
          ) : (
            <div className="card">
              <Empty title="Would a group do better on its own?">
                Tick some firms to see what they would pay without the rest.
              </Empty>
            </div>
          )}
        </div>
      )}
    </Loaded>
  );
}

function FirmPicker({ firms }: { readonly firms: string[] }): ReactNode {
  const [members, setMembers] = useMembers();
  const ticked = new Set(members);
  const toggle = (toggled: string): void =>
    setMembers(firms.filter((firm) => ticked.has(firm) !== (firm === toggled)));
  return (
    <Card
      title="The group"
      hint={`${members.length.toLocaleString()} of ${formatCount(firms.length, "firm")}`}
      actions={
        <div>
          <button className="quiet" onClick={() => setMembers(firms)}>
            All
          </button>
          <button className="quiet" onClick={() => setMembers([])}>
            None
          </button>
        </div>
      }
    >
      <Table
        label="Firms to tick"
        rows={firms}
        firmOf={(firm) => firm}
        columns={[
          {
            heading: "Firm",
            cell: (firm) => (
              <label className="tick">
                <input type="checkbox" checked={ticked.has(firm)} onChange={() => toggle(firm)} />
                {firm}
              </label>
            ),
          },
        ]}
      />
    </Card>
  );
}
