import type { ReactNode } from "react";
import { useGameQuery } from "../api/hooks";
import { EssentialFirmsDocument } from "../generated/operations";
import { descending, round } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { SlowResult } from "../scenarioPage/SlowResult";
import { Card } from "../ui/Card";
import { placesFor, spansOf } from "../ui/format";
import { Empty } from "../ui/Loaded";
import { numberColumn, Table } from "../ui/Table";

export function EssentialFirms(): ReactNode {
  const { versionKey, game } = useScenario();
  const query = useGameQuery(EssentialFirmsDocument, versionKey);
  return (
    <Card
      title="Who is essential"
      hint="Without an essential firm, the others would pay more. That gives it room to negotiate."
      source={query.source}
    >
      <SlowResult
        name="Essential firms"
        kind={game.hasScarcity ? "ESSENTIAL_PLAYERS" : null}
        query={query}
      >
        {({ essentialPlayers }) => {
          if (essentialPlayers.length === 0) {
            return (
              <Empty title="No firm is essential">
                Any one firm could leave without raising what the others pay, so the Owen split is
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
      </SlowResult>
    </Card>
  );
}
