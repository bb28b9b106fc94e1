import type { ReactNode } from "react";
import { minus, sum } from "../numbers/arithmetic";
import { formatAlike, formatPercent, placesFor, round } from "../ui/format";

export interface PooledCost {
  readonly cost: string;
  readonly savings: string;
}

type Totals = Record<"alone" | "together" | "saving" | "percent", string>;

/** Formats the totals, rounded so that the cost alone less the cost together is the saving. */
export function totalsOf({ cost, savings }: PooledCost): Totals {
  const [alone, together] = [sum([cost, savings]), cost].map((total) =>
    round(total, placesFor(cost)),
  );
  const saving = minus(alone, together);
  const format = formatAlike([together, saving]);
  return {
    alone: format(alone),
    together: format(together),
    saving: format(saving),
    percent: formatPercent(String(Number(saving) / Number(alone) || 0)),
  };
}

export function CostTotals({ pooled }: { readonly pooled: PooledCost }): ReactNode {
  const { alone, together, saving, percent } = totalsOf(pooled);
  return (
    <dl className="totals">
      <div>
        <dt>Cost alone</dt>
        <dd>{alone}</dd>
      </div>
      <div>
        <dt>Cost together</dt>
        <dd>{together}</dd>
      </div>
      <div className="highlight">
        <dt>Saving, {percent}</dt>
        <dd>{saving}</dd>
      </div>
    </dl>
  );
}
