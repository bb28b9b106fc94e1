import { print } from "graphql";
import type { ReactNode } from "react";
import { found } from "../api/ApiError";
import { usePages, useVersion } from "../api/queries";
import { ShapeDiffDocument, ValueDiffDocument } from "../generated/operations";
import { playgroundUrl } from "../playground/link";
import { useScenario } from "../scenario/context";
import { SERIES } from "../scenario/series";
import { Card } from "../ui/Card";
import { Loaded, ShowMore } from "../ui/Loaded";
import { numbers, Table } from "../ui/Table";
import { listOf } from "../ui/words";

const SHAPE_CHANGES = [
  ["Firms added", "addedPlayers"],
  ["Firms removed", "removedPlayers"],
  ["Periods added", "addedPeriods"],
  ["Periods removed", "removedPeriods"],
] as const;

export function DataChanges({ from }: { readonly from: string }): ReactNode {
  const variables = { ...useScenario().at, from };
  const shape = useVersion(ShapeDiffDocument, variables);
  const cells = usePages(
    ValueDiffDocument,
    variables,
    (data) => data.scenario?.version?.diff?.cells,
  );
  return (
    <Card title="Demand and costs" link={playgroundUrl(print(ValueDiffDocument), variables)}>
      <Loaded query={shape}>
        {({ diff }) => (
          <>
            {SHAPE_CHANGES.map(([label, field]) => {
              const names = found(diff)[field];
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
                      { heading: "Value", cell: (row) => SERIES[row.series].name },
                      numbers("Before", rows, (row) => row.before),
                      numbers("After", rows, (row) => row.after),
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
