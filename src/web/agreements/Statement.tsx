import { ChevronLeft, Printer } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { isBelow, magnitude, minus } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { Table } from "../ui/Table";
import { DemandAtPrices, JobsDone, type StatementProps } from "./itemisation";
import { formatOf, Terms } from "./Terms";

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
        {isBelow(saving, "0") ? "loses" : "saves"} {format(magnitude(saving))}. These figures are
        rounded; those below are exact.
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
