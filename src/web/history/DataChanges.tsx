import type { ReactNode } from "react";
import { orNotFound } from "../api/ApiError";
import { usePaginatedQuery, useVersionQuery } from "../api/hooks";
import { ShapeDiffDocument, ValueDiffDocument } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { listOf } from "../ui/format";
import { Loaded, ShowMore } from "../ui/Loaded";
import { numberColumn, Table } from "../ui/Table";

const SHAPE_CHANGES = [
  ["Firms added", "addedPlayers"],
  ["Firms removed", "removedPlayers"],
  ["Periods added", "addedPeriods"],
  ["Periods removed", "removedPeriods"],
] as const;

export function DataChanges({ from }: { readonly from: string }): ReactNode {
  const { versionKey, allSeries } = useScenario();
  const variables = { ...versionKey, from };
  const shape = useVersionQuery(ShapeDiffDocument, variables);
  const cells = usePaginatedQuery(
    ValueDiffDocument,
    variables,
    (data) => data.scenario?.version?.diff?.cells,
  );
  return (
    <Card title="Demand and costs" source={{ document: ValueDiffDocument, variables }}>
      <Loaded query={shape}>
        {({ diff }) => (
          <>
            {SHAPE_CHANGES.map(([label, field]) => {
              const names = orNotFound(diff)[field];
              return (
                names.length > 0 && (
                  <p key={field}>
                    <strong>{label}:</strong> {listOf(names)}
                  </p>
                )
              );
            })}
            {diff?.periodsReordered && <p>The periods stand in another order.</p>}
            <Loaded query={cells}>
              {(rows) =>
                rows.length === 0 ? (
                  <p className="muted">No value that both versions have was changed.</p>
                ) : (
                  <Table
                    label="Changed values"
                    rows={rows}
                    columns={[
                      { heading: "Firm", cell: (row) => row.player },
                      { heading: "Period", cell: (row) => row.period },
                      { heading: "Value", cell: (row) => allSeries[row.series].name },
                      numberColumn("Before", rows, (row) => row.before),
                      numberColumn("After", rows, (row) => row.after),
                    ]}
                  />
                )
              }
            </Loaded>
          </>
        )}
      </Loaded>
      <ShowMore pages={cells} />
    </Card>
  );
}
