import { type ReactNode, useState } from "react";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { formatCount } from "../ui/format";
import { Empty } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { SegmentedControl } from "../ui/SegmentedControl";
import { Table } from "../ui/Table";
import { CoalitionTable } from "./CoalitionTable";
import { Group } from "./Group";
import { useMembers } from "./useMembers";

const MODES = { all: { name: "All groups" }, one: { name: "Tick a group" } };

export function Coalitions(): ReactNode {
  const { game, version } = useScenario();
  const [members, setMembers] = useMembers();
  const [mode, setMode] = useState<keyof typeof MODES>(members.length > 0 ? "one" : "all");
  function open(names: string[]): void {
    setMembers(names);
    setMode("one");
  }
  return (
    <>
      <SegmentedControl label="Show" options={MODES} value={mode} onChange={setMode} />
      {game.hasScarcity && (
        <Notice tone="info" title="These splits are not monotone.">
          Capacity or stock is scarce here, so a member can pay more when another firm joins and
          competes for it. Each split is still stable within its own group.
        </Notice>
      )}
      {/* Hidden and not removed, so that it keeps its page and its filters. */}
      <div hidden={mode !== "all"}>
        <CoalitionTable key={version.id} onOpen={open} />
      </div>
      {mode === "one" && (
        <div className="with-aside leading">
          <FirmPicker firms={game.players.map((player) => player.name)} />
          {members.length > 0 ? (
            <Group players={members} />
          ) : (
            <div className="card">
              <Empty title="Would a group do better on its own?">
                Tick some firms to see what they would pay without the rest.
              </Empty>
            </div>
          )}
        </div>
      )}
    </>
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
