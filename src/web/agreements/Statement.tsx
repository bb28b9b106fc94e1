import { ChevronLeft, Printer } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { hasCode, orNotFound } from "../api/ApiError";
import { useGameQuery } from "../api/hooks";
import {
  type AgreementFragment,
  type AgreementLineFragment,
  DemandDocument,
} from "../generated/operations";
import { isBelow, magnitude, minus, sum, times } from "../numbers/arithmetic";
import { type Job, JOB_KINDS, useJobs } from "../plan/jobs";
import { useScenario } from "../scenarioPage/context";
import { formatWith, round } from "../ui/format";
import { Loaded } from "../ui/Loaded";
import { type Column, numberColumn, Table } from "../ui/Table";
import { formatOf, Terms } from "./Terms";

interface StatementProps {
  readonly agreement: AgreementFragment;
  readonly line: AgreementLineFragment;
}

/** One firm's bill, with every figure that is needed to check it by hand. */
export function Statement({ agreement, line }: StatementProps): ReactNode {
  const { urlWith } = useScenario();
  const { player, transfer, standaloneCost, saving } = line;
  const format = formatOf(agreement);
  const amount = format(magnitude(transfer));
  const outcome = isBelow(transfer, "0")
    ? `receives ${amount} from the pool`
    : `pays ${amount} into the pool`;
  return (
    <article className="card statement">
      <div className="row screen-only">
        <div className="grow">
          <Link className="back" href={urlWith({ agreement: agreement.id })}>
            <ChevronLeft /> All firms
          </Link>
        </div>
        <button onClick={() => print()}>
          <Printer /> Print
        </button>
      </div>
      <h2>Statement for {player}</h2>
      <Terms agreement={agreement} />
      <p className="lead">
        <strong>
          {player} {outcome}.
        </strong>
      </p>
      <Sums agreement={agreement} line={line} />
      <p className="facts">
        On its own it would pay {format(standaloneCost)}, so it{" "}
        {isBelow(saving, "0") ? "loses" : "saves"} {format(magnitude(saving))}. Each of these
        figures is rounded from its exact value. The tables below are exact.
      </p>
      <DemandAtPrices agreement={agreement} line={line} />
      <JobsDone agreement={agreement} line={line} />
    </article>
  );
}

function Sums({ agreement, line }: StatementProps): ReactNode {
  const { rules } = useScenario();
  const negative = (amount: string): string => minus("0", amount);
  const steps = [
    { name: "Its demand at the pool’s unit prices", amount: line.demandCost },
    {
      name: "Less its credits for capacity and stock",
      amount: negative(line.capacityCredit),
      isOptional: true,
    },
    {
      name: `Adjustment by the ${rules[agreement.rule].name} rule`,
      amount: line.adjustment,
      isOptional: true,
    },
    { name: "Rounding, so that all shares add up", amount: line.rounding, isOptional: true },
    { name: "Its share of the cost", amount: line.amount, isSubtotal: true },
    { name: "Less what it spends on the plan", amount: negative(line.outlay) },
  ].filter(({ amount, isOptional }) => !isOptional || amount !== "0");
  const format = formatOf(agreement);
  const stress = (text: string, isSubtotal?: boolean): ReactNode =>
    isSubtotal ? <strong>{text}</strong> : text;
  return (
    <Table
      label="Statement"
      isWhole
      rows={steps}
      columns={[
        {
          heading: "Item",
          cell: (step) => stress(step.name, step.isSubtotal),
          total: "Transfer into the pool",
        },
        {
          heading: "Amount",
          isNumeric: true,
          cell: (step) => stress(format(step.amount), step.isSubtotal),
          total: format(line.transfer),
        },
      ]}
    />
  );
}

/** A column of exact products, with their sum below. */
function productColumn<Row>(
  heading: string,
  rows: readonly Row[],
  productOf: (row: Row) => string,
  decimals: number,
): Column<Row> {
  const products = rows.map(productOf);
  const places = products.reduce(
    (most, product) => Math.max(most, product.split(".")[1]?.length ?? 0),
    decimals,
  );
  const format = formatWith({ minimumFractionDigits: places });
  return { ...numberColumn(heading, rows, productOf, format), total: format(sum(products)) };
}

function DemandAtPrices({ agreement, line }: StatementProps): ReactNode {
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
function JobsDone({ agreement, line }: StatementProps): ReactNode {
  const { id } = useScenario().scenario;
  const { version, decimals } = agreement;
  const query = useJobs({ id, version: version.number });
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
      {hasCode(query.error, "LIMIT_EXCEEDED") ? (
        <p className="muted">
          This plan is too large to itemise here. The version’s workbook has each firm’s part.
        </p>
      ) : (
        <Loaded query={query}>{show}</Loaded>
      )}
    </section>
  );
}
