import type { ReactNode } from "react";
import { useGame } from "../api/queries";
import { PlanDocument, type StepFragment } from "../generated/operations";
import { useScenario } from "../scenario/context";
import { Card } from "../ui/Card";
import { Chart, type Series } from "../ui/Chart";
import { Empty, Loaded } from "../ui/Loaded";
import { numbers, Table } from "../ui/Table";

const QUANTITIES: readonly Series<StepFragment>[] = [
  { name: "Production", mark: "bar", color: "main", valueOf: (step) => step.production },
  { name: "Stock", mark: "line", color: "blue", valueOf: (step) => step.inventory },
  { name: "Backlog", mark: "dashed", color: "amber", valueOf: (step) => step.backlog },
];

const PRICES: readonly Series<StepFragment>[] = [
  { name: "Unit price", mark: "line", color: "main", valueOf: (step) => step.unitPrice },
  {
    name: "Production cost",
    mark: "dashed",
    color: "amber",
    valueOf: (step) => step.productionCost,
  },
];

const periodOf = (step: StepFragment): string => step.period.label;

export function Plan(): ReactNode {
  const query = useGame(PlanDocument, useScenario().at);
  const { link } = query;
  return (
    <Loaded query={query}>
      {({ grandCoalition: { plan } }) =>
        plan.every((step) => step.demand === "0") ? (
          <Empty title="There is nothing to plan">No firm has any demand in this version.</Empty>
        ) : (
          <>
            <div className="halves even">
              <Card
                title="Production, stock and backlog"
                hint="The cheapest way to meet everyone’s demand."
                link={link}
              >
                <Chart
                  title="Quantities by period"
                  by="Period"
                  rows={plan}
                  labelOf={periodOf}
                  unit="Units"
                  series={QUANTITIES}
                />
              </Card>
              <Card
                title="Unit price and production cost"
                hint="The price is lower where making earlier or later pays."
                link={link}
              >
                <Chart
                  title="Prices by period"
                  by="Period"
                  rows={plan}
                  labelOf={periodOf}
                  unit="Cost per unit"
                  series={PRICES}
                />
              </Card>
            </div>
            <Card
              title="Who produces when"
              hint="The firm with the lowest production cost makes for everyone."
              link={link}
            >
              <Table
                label="Plan"
                rows={plan}
                columns={[
                  { heading: "Period", cell: periodOf },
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
