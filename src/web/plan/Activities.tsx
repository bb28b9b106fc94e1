import { type ReactNode, useState } from "react";
import { hasCode } from "../api/ApiError";
import { ActivitiesDocument, type ActivityKind } from "../generated/operations";
import { descending, ratio, sum, times } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { type Format, formatAlike, formatExact, round, spansOf } from "../ui/format";
import { Empty, Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { SegmentedControl } from "../ui/SegmentedControl";
import { type Column, numberColumn, Table } from "../ui/Table";
import { type Job, JOB_KINDS, useJobs } from "./jobs";

const FILTERS = { ALL: { name: "All" }, ...JOB_KINDS };
const LIMITS: Partial<Record<ActivityKind, string>> = {
  PRODUCE: "Production",
  STORE: "Storage",
  OWE: "Backlog",
};

const binds = ({ kind, unitCredit }: Job): boolean => kind in LIMITS && unitCredit !== "0";

function Jobs({ children }: { readonly children: (jobs: Job[]) => ReactNode }): ReactNode {
  const query = useJobs(useScenario().versionKey);
  if (!hasCode(query.error, "LIMIT_EXCEEDED")) return <Loaded query={query}>{children}</Loaded>;
  return (
    <Notice tone="info" title="This plan is too large to list here.">
      The workbook that History exports has each firm’s part.
    </Notice>
  );
}

/** Who makes, buys, stores and owes how much. */
export function Activities(): ReactNode {
  const { game } = useScenario();
  const [chosen, setChosen] = useState<keyof typeof FILTERS>("ALL");
  const limitColumns = (formatCredit: Format): Column<Job>[] => [
    { heading: "Of its capacity", cell: (job) => <Capacity job={job} /> },
    {
      heading: "One more unit saves up to",
      isNumeric: true,
      cell: (job) => binds(job) && formatCredit(job.unitCredit),
    },
  ];
  return (
    <Jobs>
      {(jobs) => {
        const kinds = (Object.keys(JOB_KINDS) as ActivityKind[]).filter((kind) =>
          jobs.some((job) => job.kind === kind),
        );
        const filter = kinds.find((kind) => kind === chosen) ?? "ALL";
        const rows = jobs.filter(({ kind }) => filter === "ALL" || kind === filter);
        return (
          <>
            <SegmentedControl
              label="Job"
              options={FILTERS}
              offered={["ALL", ...kinds]}
              value={filter}
              onChange={setChosen}
            />
            <Table
              label="Jobs"
              rows={rows}
              firmOf={(job) => job.player.name}
              columns={[
                { heading: "Period", cell: (job) => job.period.label },
                { heading: "Firm", cell: (job) => job.player.name },
                { heading: "Job", cell: (job) => JOB_KINDS[job.kind].name },
                numberColumn("Unit cost", rows, (job) => job.unitCost),
                numberColumn("Units", rows, (job) => job.quantity),
                ...(game.hasScarcity
                  ? limitColumns(formatAlike(rows.map((job) => job.unitCredit)))
                  : []),
              ]}
            />
          </>
        );
      }}
    </Jobs>
  );
}

function Capacity({ job }: { readonly job: Job }): ReactNode {
  if (job.capacity === null) return <span className="muted">no limit</span>;
  return (
    <span className="capacity">
      <span className="meter" data-binds={binds(job)}>
        <span style={{ width: `${100 * ratio(job.quantity, job.capacity)}%` }} />
      </span>
      {job.quantity === job.capacity ? "all " : "of "}
      {formatExact(job.capacity)}
    </span>
  );
}

/** A row for each firm's capacity that holds the pool back in some period. */
export function BindingLimits(): ReactNode {
  const { versionKey, decimals } = useScenario();
  return (
    <Card
      title="Which limits bind"
      hint="These capacities are used in full, and more of them would lower the cost."
      source={{ document: ActivitiesDocument, variables: versionKey }}
    >
      <Jobs>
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
                { heading: "Capacity", cell: (row) => LIMITS[row.kind] },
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
      </Jobs>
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
