import type { ReactNode } from "react";
import { useGameQuery } from "../api/hooks";
import { PlanDocument, type PlanPeriodFragment } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { Empty, Loaded } from "../ui/Loaded";
import { numberColumn, Table } from "../ui/Table";
import { PlanCharts, PRICES, QUANTITIES } from "./PlanCharts";

export function Plan(): ReactNode {
  const { versionKey } = useScenario();
  const query = useGameQuery(PlanDocument, versionKey);
  return (
    <Loaded query={query}>
      {({ grandCoalition: { plan } }) =>
        plan.every((step) => step.demand === "0") ? (
          <Empty title="There is nothing to plan">No firm has any demand in this version.</Empty>
        ) : (
          <>
            <PlanCharts key={versionKey.version} plan={plan} source={query.source} />
            <Card
              title="Who produces when"
              hint="The firm with the lowest production cost makes for everyone."
              source={query.source}
            >
              <Table
                label="Plan"
                rows={plan}
                columns={[
                  { heading: "Period", cell: (step) => step.period.label },
                  {
                    heading: "Producer",
                    cell: (step) => (step.production === "0" ? "–" : step.producer.name),
                  },
                  { heading: "Demand is met", cell: sourceOf },
                  numberColumn("Demand", plan, (step) => step.demand),
                  ...[...QUANTITIES, ...PRICES].map(({ name, valueOf }) =>
                    numberColumn(name, plan, valueOf),
                  ),
                ]}
              />
            </Card>
          </>
        )
      }
    </Loaded>
  );
}

function sourceOf({ demand, sourcing, producedIn }: PlanPeriodFragment): string {
  if (demand === "0") return "–";
  return {
    PRODUCE: "In the same period",
    STOCK: `From stock, made in ${producedIn.label}`,
    BACKLOG: `Late, made in ${producedIn.label}`,
  }[sourcing];
}
