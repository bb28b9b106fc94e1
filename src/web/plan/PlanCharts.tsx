import { type ReactNode, useState } from "react";
import type { QuerySource } from "../api/hooks";
import type { PlanPeriodFragment } from "../generated/operations";
import { Card } from "../ui/Card";
import { Chart, type ChartSeries } from "../ui/Chart";

const PERIODS_PER_SPAN = 60;

type Measure = ChartSeries<PlanPeriodFragment>;

/** With no optional series (`isPlain`), one firm makes all of a period's units, at one cost. */
export function measuresOf(isPlain: boolean): Record<"quantities" | "prices", Measure[]> {
  const productionCost: Measure = {
    name: "Production cost",
    mark: "dashed",
    color: "amber",
    valueOf: (step) => step.productionCost,
  };
  return {
    quantities: [
      {
        name: isPlain ? "Production" : "Supply",
        mark: "bar",
        color: "pale",
        valueOf: (step) => step.production,
      },
      { name: "Stock", mark: "line", color: "blue", valueOf: (step) => step.inventory },
      { name: "Backlog", mark: "dashed", color: "amber", valueOf: (step) => step.backlog },
    ],
    prices: [
      { name: "Unit price", mark: "line", color: "main", valueOf: (step) => step.unitPrice },
      ...(isPlain ? [productionCost] : []),
    ],
  };
}

interface PlanChartsProps {
  readonly plan: readonly PlanPeriodFragment[];
  readonly isPlain: boolean;
  readonly source: QuerySource;
}

const labelOf = (step: PlanPeriodFragment): string => step.period.label;

export function PlanCharts({ plan, isPlain, source }: PlanChartsProps): ReactNode {
  const [chosen, setChosen] = useState(0);
  const { quantities, prices } = measuresOf(isPlain);
  const spans = cutIntoSpans(plan);
  const shared = { by: "Period", rows: spans[chosen], labelOf } as const;
  return (
    <>
      {spans.length > 1 && (
        <label className="row">
          Periods in the charts
          <select value={chosen} onChange={(event) => setChosen(Number(event.target.value))}>
            {spans.map((span, index) => (
              <option
                key={index}
                value={index}
              >{`${labelOf(span[0])} to ${labelOf(span[span.length - 1])}`}</option>
            ))}
          </select>
        </label>
      )}
      <div className="halves even">
        <Card
          title={`${quantities[0].name}, stock and backlog`}
          hint={
            isPlain
              ? "The cheapest way to meet everyone’s demand."
              : "Supply is all that is made, bought or received."
          }
          source={source}
        >
          <Chart {...shared} title="Quantities by period" unit="Units" series={quantities} />
        </Card>
        <Card
          title={isPlain ? "Unit price and production cost" : "Unit price"}
          hint={
            isPlain
              ? "The price is lower where making earlier or later pays."
              : "What one more unit of demand would cost."
          }
          source={source}
        >
          <Chart {...shared} title="Prices by period" unit="Cost per unit" series={prices} />
        </Card>
      </div>
    </>
  );
}

/** Cuts a long plan into spans short enough for a chart, and adds the whole plan as the last. */
function cutIntoSpans(plan: readonly PlanPeriodFragment[]): (readonly PlanPeriodFragment[])[] {
  const count = Math.ceil(plan.length / PERIODS_PER_SPAN);
  const parts = Array.from({ length: count }, (_, index) =>
    plan.slice(index * PERIODS_PER_SPAN, (index + 1) * PERIODS_PER_SPAN),
  );
  return count > 1 ? [...parts, plan] : parts;
}
