import type { ReactNode } from "react";
import { ActivitiesDocument, type ActivityKind } from "../generated/operations";
import { descending, round, sum, times } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { formatAlike, spansOf } from "../ui/format";
import { Empty } from "../ui/Loaded";
import { numberColumn, Table } from "../ui/Table";
import { binds, type Job, JOB_KINDS, LoadedJobs } from "./jobs";

/** A row for each firm's capacity that holds the pool back in some period. */
export function BindingLimits(): ReactNode {
  const { versionKey, decimals } = useScenario();
  return (
    <Card
      title="Which limits bind"
      hint="These capacities are used in full, and more of them would lower the cost."
      source={{ document: ActivitiesDocument, variables: versionKey }}
    >
      <LoadedJobs>
        {(jobs) => {
          const rows = limitsOf(jobs);
          if (rows.length === 0) return <Empty title="No capacity in use holds the pool back" />;
          const format = formatAlike(rows.flatMap(({ worth }) => worth));
          return (
            <Table
              label="Binding limits"
              rows={rows}
              firmOf={(row) => row.firm}
              columns={[
                { heading: "Firm", cell: (row) => row.firm },
                { heading: "Capacity", cell: (row) => JOB_KINDS[row.kind].capacity },
                { heading: "When", cell: (row) => <span className="wrapped">{row.when}</span> },
                {
                  heading: "One more unit saves up to",
                  isNumeric: true,
                  cell: (row) => row.worth.map(format).join(" – "),
                },
                numberColumn("Earns a credit of", rows, (row) => round(row.credit, decimals)),
              ]}
            />
          );
        }}
      </LoadedJobs>
    </Card>
  );
}

interface Limit {
  readonly firm: string;
  readonly kind: ActivityKind;
  readonly when: string;
  /** The least and the most that a unit of it earns in those periods, or the one figure. */
  readonly worth: string[];
  readonly credit: string;
}

function limitsOf(jobs: readonly Job[]): Limit[] {
  const groups = new Map<string, Job[]>();
  for (const job of jobs.filter(binds)) {
    const key = `${job.kind} ${job.player.name}`;
    groups.set(key, [...(groups.get(key) ?? []), job]);
  }
  const limits = [...groups.values()].map((group) => {
    const worth = descending(
      group.map((job) => job.unitCredit),
      (credit) => credit,
    );
    return {
      firm: group[0].player.name,
      kind: group[0].kind,
      when: spansOf(group.map((job) => job.period)),
      worth: [...new Set([worth[worth.length - 1], worth[0]])],
      credit: sum(group.map((job) => times(job.quantity, job.unitCredit))),
    };
  });
  return descending(limits, (limit) => limit.credit);
}
