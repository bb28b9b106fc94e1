import type { ReactNode } from "react";
import { useGame } from "../api/queries";
import { PlanDocument, type StepFragment } from "../generated/operations";
import { useScenario } from "../scenario/context";
import { Card } from "../ui/Card";
import { Empty, Loaded } from "../ui/Loaded";
import { numbers, Table } from "../ui/Table";
import { PlanCharts, PRICES, QUANTITIES } from "./PlanCharts";

export function Plan(): ReactNode {
  const { at } = useScenario();
  const query = useGame(PlanDocument, at);
  return (
    <Loaded query={query}>
      {({ grandCoalition: { plan } }) =>
        plan.every((step) => step.demand === "0") ? (
          <Empty title="There is nothing to plan">No firm has any demand in this version.</Empty>
        ) : (
          <>
            <PlanCharts key={at.version} plan={plan} link={query.link} />
            <Card
              title="Who produces when"
              hint="The firm with the lowest production cost makes for everyone."
              link={query.link}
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
                  numbers("Demand", plan, (step) => step.demand),
                  ...[...QUANTITIES, ...PRICES].map(({ name, valueOf }) =>
                    numbers(name, plan, valueOf),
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

function sourceOf({ demand, sourcing, producedIn }: StepFragment): string {
  if (demand === "0") return "–";
  return {
    PRODUCE: "In the same period",
    STOCK: `From stock, made in ${producedIn.label}`,
    BACKLOG: `Late, made in ${producedIn.label}`,
  }[sourcing];
}
