import type { ReactNode } from "react";
import type { CellChangeFragment, ShapeChangesFragment } from "../generated/operations";
import { formatValue } from "../scenarioPage/catalog";
import { useScenario } from "../scenarioPage/context";
import { formatAlike, listOf } from "../ui/format";
import { type Column, Table } from "../ui/Table";

interface DataChangesProps {
  readonly shape: ShapeChangesFragment;
  readonly cells: readonly CellChangeFragment[];
}

export function DataChanges({ shape, cells }: DataChangesProps): ReactNode {
  const { allSeries } = useScenario();
  const format = formatAlike(cells.flatMap(({ before, after }) => [before, after]));
  const valueColumn = (heading: string, side: "before" | "after"): Column<CellChangeFragment> => ({
    heading,
    isNumeric: true,
    cell: (row) => formatValue(allSeries[row.series], row[side], format),
  });
  return (
    <>
      <NameChanges
        noun="Firms"
        added={shape.addedPlayers}
        removed={shape.removedPlayers}
        renamed={shape.renamedPlayers}
      />
      <NameChanges
        noun="Periods"
        added={shape.addedPeriods}
        removed={shape.removedPeriods}
        renamed={shape.renamedPeriods}
      />
      {shape.playersReordered && <p>The firms stand in another order.</p>}
      {shape.periodsReordered && <p>The periods stand in another order.</p>}
      {cells.length === 0 ? (
        <p className="muted">No value that both versions have was changed.</p>
      ) : (
        <Table
          label="Changed values"
          rows={cells}
          columns={[
            { heading: "Firm", cell: (row) => row.player },
            { heading: "Period", cell: (row) => row.period },
            { heading: "Value", cell: (row) => allSeries[row.series].name },
            valueColumn("Before", "before"),
            valueColumn("After", "after"),
          ]}
        />
      )}
    </>
  );
}

interface NameChangesProps {
  readonly noun: string;
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly renamed: ShapeChangesFragment["renamedPlayers"];
}

function NameChanges({ noun, added, removed, renamed }: NameChangesProps): ReactNode {
  // The API lists a rename as one removed and one added too.
  const changes = {
    added: added.filter((name) => !renamed.some(({ to }) => to === name)),
    removed: removed.filter((name) => !renamed.some(({ from }) => from === name)),
    renamed: renamed.map(({ from, to }) => `${from} to ${to}`),
  };
  return Object.entries(changes).map(
    ([verb, names]) =>
      names.length > 0 && (
        <p key={verb}>
          <strong>
            {noun} {verb}:
          </strong>{" "}
          {listOf(names)}
        </p>
      ),
  );
}
