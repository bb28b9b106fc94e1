import type { ReactNode } from "react";
import { minus, ratio, round, sum } from "../numbers/arithmetic";
import { formatAlike, formatPercent } from "../ui/format";
import { useScenario } from "./context";

export interface PooledCost {
  readonly cost: string;
  readonly savings: string;
}

type Amounts = Record<"alone" | "together" | "saving", string>;

/** Rounded so that the cost alone less the cost together is the saving. */
export function roundPooled({ cost, savings }: PooledCost, decimals: number): Amounts {
  const [alone, together] = [sum([cost, savings]), cost].map((total) => round(total, decimals));
  return { alone, together, saving: minus(alone, together) };
}

export function totalsOf(pooled: PooledCost, decimals: number): Amounts & { percent: string } {
  const { alone, together, saving } = roundPooled(pooled, decimals);
  const format = formatAlike([together, saving]);
  return {
    alone: format(alone),
    together: format(together),
    saving: format(saving),
    percent: formatPercent(String(ratio(saving, alone))),
  };
}

export function CostTotals({ pooled }: { readonly pooled: PooledCost }): ReactNode {
  const { alone, together, saving, percent } = totalsOf(pooled, useScenario().decimals);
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
