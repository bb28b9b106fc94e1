import { type ReactNode, useState } from "react";
import type { ActivityKind } from "../generated/operations";
import { ratio } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { type Format, formatAlike, formatExact } from "../ui/format";
import { SegmentedControl } from "../ui/SegmentedControl";
import { type Column, numberColumn, Table } from "../ui/Table";
import { binds, type Job, JOB_KINDS, LoadedJobs } from "./jobs";

const FILTERS = { ALL: { name: "All" }, ...JOB_KINDS };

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
    <LoadedJobs>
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
    </LoadedJobs>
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
