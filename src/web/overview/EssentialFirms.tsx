import type { ReactNode } from "react";
import { useGameQuery } from "../api/hooks";
import { EssentialFirmsDocument } from "../generated/operations";
import { descending } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { placesFor, round } from "../ui/format";
import { Empty, Loaded } from "../ui/Loaded";
import { numberColumn, Table } from "../ui/Table";

export function EssentialFirms(): ReactNode {
  const query = useGameQuery(EssentialFirmsDocument, useScenario().versionKey);
  return (
    <Card
      title="Who is essential"
      hint="Without an essential firm, the others would pay more. That gives it room to negotiate."
      source={query.source}
    >
      <Loaded query={query}>
        {({ essentialPlayers }) => {
          if (essentialPlayers.length === 0) {
            return (
              <Empty title="No firm is essential">
                Any one firm could leave without raising the others’ prices, so the Owen split is
                the only stable one.
              </Empty>
            );
          }
          const rows = descending(essentialPlayers, (row) => row.savingsForOthers);
          const places = placesFor(rows[0].savingsForOthers);
          return (
            <Table
              label="Essential firms"
              rows={rows}
              firmOf={(row) => row.player.name}
              columns={[
                { heading: "Firm", cell: (row) => row.player.name },
                {
                  heading: "When",
                  cell: (row) => <span className="wrapped">{spansOf(row.periods)}</span>,
                },
                numberColumn("Saves the others", rows, (row) =>
                  round(row.savingsForOthers, places),
                ),
              ]}
            />
          );
        }}
      </Loaded>
    </Card>
  );
}

/** Such as "Jan, Apr to Jul". */
function spansOf(periods: readonly { number: number; label: string }[]): string {
  const numbered = new Set(periods.map((period) => period.number));
  const starts = periods.filter(({ number }) => !numbered.has(number - 1));
  const ends = periods.filter(({ number }) => !numbered.has(number + 1));
  return starts
    .map((start, index) =>
      start === ends[index] ? start.label : `${start.label} to ${ends[index].label}`,
    )
    .join(", ");
}
