import { type ReactNode, useState } from "react";
import type { QuerySource } from "../api/hooks";
import type { PlanPeriodFragment } from "../generated/operations";
import { Card } from "../ui/Card";
import { Chart, type ChartSeries } from "../ui/Chart";

const PERIODS_PER_SPAN = 60;

export const QUANTITIES: readonly ChartSeries<PlanPeriodFragment>[] = [
  { name: "Production", mark: "bar", color: "pale", valueOf: (step) => step.production },
  { name: "Stock", mark: "line", color: "blue", valueOf: (step) => step.inventory },
  { name: "Backlog", mark: "dashed", color: "amber", valueOf: (step) => step.backlog },
];

export const PRICES: readonly ChartSeries<PlanPeriodFragment>[] = [
  { name: "Unit price", mark: "line", color: "main", valueOf: (step) => step.unitPrice },
  {
    name: "Production cost",
    mark: "dashed",
    color: "amber",
    valueOf: (step) => step.productionCost,
  },
];

interface PlanChartsProps {
  readonly plan: readonly PlanPeriodFragment[];
  readonly source: QuerySource;
}

const labelOf = (step: PlanPeriodFragment): string => step.period.label;

export function PlanCharts({ plan, source }: PlanChartsProps): ReactNode {
  const [chosen, setChosen] = useState(0);
  const spans = spansOf(plan);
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
          title="Production, stock and backlog"
          hint="The cheapest way to meet everyone’s demand."
          source={source}
        >
          <Chart {...shared} title="Quantities by period" unit="Units" series={QUANTITIES} />
        </Card>
        <Card
          title="Unit price and production cost"
          hint="The price is lower where making earlier or later pays."
          source={source}
        >
          <Chart {...shared} title="Prices by period" unit="Cost per unit" series={PRICES} />
        </Card>
      </div>
    </>
  );
}

/** Cuts a long plan into spans short enough for a chart, and adds the whole plan as the last. */
function spansOf(plan: readonly PlanPeriodFragment[]): (readonly PlanPeriodFragment[])[] {
  const count = Math.ceil(plan.length / PERIODS_PER_SPAN);
  const parts = Array.from({ length: count }, (_, index) =>
    plan.slice(index * PERIODS_PER_SPAN, (index + 1) * PERIODS_PER_SPAN),
  );
  return count > 1 ? [...parts, plan] : parts;
}
