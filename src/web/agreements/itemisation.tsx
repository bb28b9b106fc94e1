import type { ReactNode } from "react";
import { orNotFound } from "../api/ApiError";
import { useGameQuery } from "../api/hooks";
import {
  type AgreementFragment,
  type AgreementLineFragment,
  DemandDocument,
} from "../generated/operations";
import { isBelow, magnitude, minus, round, sum, times } from "../numbers/arithmetic";
import { type Job, JOB_KINDS, LoadedJobs } from "../plan/jobs";
import { useScenario } from "../scenarioPage/context";
import { formatWith, placesOf } from "../ui/format";
import { Loaded } from "../ui/Loaded";
import { type Column, numberColumn, Table } from "../ui/Table";

export interface StatementProps {
  readonly agreement: AgreementFragment;
  readonly line: AgreementLineFragment;
}

/** A column of exact products, with their sum below. */
function productColumn<Row>(
  heading: string,
  rows: readonly Row[],
  productOf: (row: Row) => string,
  decimals: number,
): Column<Row> {
  const products = rows.map(productOf);
  const places = products.reduce((most, product) => Math.max(most, placesOf(product)), decimals);
  const format = formatWith({ minimumFractionDigits: places });
  return { ...numberColumn(heading, rows, productOf, format), total: format(sum(products)) };
}

export function DemandAtPrices({ agreement, line }: StatementProps): ReactNode {
  const { id } = useScenario().scenario;
  const query = useGameQuery(DemandDocument, {
    id,
    version: agreement.version.number,
    firm: line.player,
  });
  return (
    <section className="stack">
      <h3>Its demand at the pool’s unit prices</h3>
      <Loaded query={query}>
        {({ player }) => {
          const rows = agreement.prices.map((price, index) => ({
            ...price,
            demand: orNotFound(player).demand[index],
          }));
          return (
            <Table
              label="Demand at the unit prices"
              isWhole
              rows={rows}
              columns={[
                { heading: "Period", cell: (row) => row.period, total: "Total" },
                numberColumn("Demand", rows, (row) => row.demand),
                numberColumn("Unit price", rows, (row) => row.unitPrice),
                productColumn(
                  "Amount",
                  rows,
                  (row) => times(row.demand, row.unitPrice),
                  agreement.decimals,
                ),
              ]}
            />
          );
        }}
      </Loaded>
    </section>
  );
}

const spentOn = (job: Job): string => times(job.quantity, job.unitCost);
const creditFor = (job: Job): string => times(job.quantity, job.unitCredit);

/** An agreement does not store its plan, so the plan is listed only if it gives the stored figures. */
export function JobsDone({ agreement, line }: StatementProps): ReactNode {
  const { version, decimals } = agreement;
  if (line.outlay === "0" && line.capacityCredit === "0") return null;
  const hasCredit = line.capacityCredit !== "0";

  function show(all: readonly Job[]): ReactNode {
    const jobs = all.filter(({ player }) => player.name === line.player);
    const spent = sum(jobs.map(spentOn));
    // Outlays are rounded so that all add up, which moves each by less than one unit.
    const isSamePlan =
      isBelow(magnitude(minus(spent, line.outlay)), `1e-${decimals}`) &&
      round(sum(jobs.map(creditFor)), decimals) === line.capacityCredit;
    if (!isSamePlan) {
      return (
        <p className="muted">
          These cannot be itemised: this release plans the version differently from the one that
          recorded the agreement.
        </p>
      );
    }
    const credits = [
      numberColumn("Unit credit", jobs, (job) => job.unitCredit),
      productColumn("Credit", jobs, creditFor, decimals),
    ];
    return (
      <Table
        label="Spending and credits"
        isWhole
        rows={jobs}
        columns={[
          { heading: "Period", cell: (job) => job.period.label, total: "Total" },
          { heading: "Job", cell: (job) => JOB_KINDS[job.kind].name },
          numberColumn("Units", jobs, (job) => job.quantity),
          numberColumn("Unit cost", jobs, (job) => job.unitCost),
          productColumn("Spends", jobs, spentOn, decimals),
          ...(hasCredit ? credits : []),
        ]}
      />
    );
  }

  return (
    <section className="stack">
      <h3>What it spends{hasCredit && ", and its credits"}</h3>
      <LoadedJobs version={version.number}>{show}</LoadedJobs>
    </section>
  );
}
