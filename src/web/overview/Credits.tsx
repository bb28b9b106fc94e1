import type { ReactNode } from "react";
import { useGameQuery } from "../api/hooks";
import { CreditsDocument } from "../generated/operations";
import { descending, round } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { Empty, Loaded } from "../ui/Loaded";
import { numberColumn, Table } from "../ui/Table";

export function Credits(): ReactNode {
  const { versionKey, decimals } = useScenario();
  const query = useGameQuery(CreditsDocument, versionKey);
  return (
    <Card
      title="Who earns a credit"
      hint="The Owen split pays for scarce capacity and stock. A firm that is paid in full this way need not be essential."
      source={query.source}
    >
      <Loaded query={query}>
        {({ players }) => {
          const earners = players.filter((player) => player.capacityCredit !== "0");
          if (earners.length === 0) return <Empty title="No firm earns a credit" />;
          const rows = descending(earners, (player) => player.capacityCredit);
          return (
            <Table
              label="Credits"
              rows={rows}
              firmOf={(row) => row.name}
              columns={[
                { heading: "Firm", cell: (row) => row.name },
                numberColumn("Credit", rows, (row) => round(row.capacityCredit, decimals)),
              ]}
            />
          );
        }}
      </Loaded>
    </Card>
  );
}
