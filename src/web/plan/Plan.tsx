import { type ReactNode, useState } from "react";
import { useGameQuery } from "../api/hooks";
import { ActivitiesDocument, PlanDocument, type PlanPeriodFragment } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { Empty, Loaded } from "../ui/Loaded";
import { SegmentedControl } from "../ui/SegmentedControl";
import { type Column, numberColumn, Table } from "../ui/Table";
import { Activities } from "./Activities";
import { BindingLimits } from "./BindingLimits";
import { measuresOf, PlanCharts } from "./PlanCharts";

const DETAILS = { period: { name: "By period" }, firm: { name: "By firm" } };

export function Plan(): ReactNode {
  const { versionKey, game, allSeries } = useScenario();
  const query = useGameQuery(PlanDocument, versionKey);
  const isPlain = game.series.every((series) => allSeries[series].defaultValue === null);
  const [detail, setDetail] = useState<keyof typeof DETAILS>(isPlain ? "period" : "firm");
  return (
    <Loaded query={query}>
      {({ grandCoalition: { plan } }) =>
        plan.every((step) => step.demand === "0") ? (
          <Empty title="There is nothing to plan">No firm has any demand in this version.</Empty>
        ) : (
          <>
            <PlanCharts
              key={versionKey.version}
              plan={plan}
              isPlain={isPlain}
              source={query.source}
            />
            {game.hasScarcity && <BindingLimits />}
            <Card
              title="Who does what"
              hint="Whoever can do a job at the lowest cost does it for everyone."
              source={
                detail === "period"
                  ? query.source
                  : { document: ActivitiesDocument, variables: versionKey }
              }
              actions={
                <SegmentedControl
                  label="Detail"
                  options={DETAILS}
                  value={detail}
                  onChange={setDetail}
                />
              }
            >
              {detail === "period" ? <Periods plan={plan} isPlain={isPlain} /> : <Activities />}
            </Card>
          </>
        )
      }
    </Loaded>
  );
}

function Periods({
  plan,
  isPlain,
}: Readonly<{ plan: PlanPeriodFragment[]; isPlain: boolean }>): ReactNode {
  const { quantities, prices } = measuresOf(isPlain);
  const route: Column<PlanPeriodFragment>[] = [
    { heading: "Producer", cell: (step) => (step.production === "0" ? "–" : step.producer.name) },
    { heading: "Demand is met", cell: sourceOf },
  ];
  return (
    <Table
      label="Plan"
      rows={plan}
      columns={[
        { heading: "Period", cell: (step) => step.period.label },
        ...(isPlain ? route : []),
        numberColumn("Demand", plan, (step) => step.demand),
        ...[...quantities, ...prices].map(({ name, valueOf }) => numberColumn(name, plan, valueOf)),
      ]}
    />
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
