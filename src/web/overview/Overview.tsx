import type { ReactNode } from "react";
import { useGameQuery } from "../api/hooks";
import { PoolDocument } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { CostTotals, type PooledCost, totalsOf } from "../scenarioPage/CostTotals";
import { Card } from "../ui/Card";
import { formatCount, placesFor } from "../ui/format";
import { Loaded } from "../ui/Loaded";
import { EssentialFirms } from "./EssentialFirms";
import { Split } from "./Split";

export function Overview(): ReactNode {
  const { versionKey, version } = useScenario();
  const savings = useGameQuery(PoolDocument, versionKey);
  return (
    <Loaded query={savings}>
      {({ grandCoalition }) => (
        <>
          <Card title="What pooling saves" source={savings.source}>
            <p className="lead">{summary(grandCoalition, version.playerCount)}</p>
            <CostTotals pooled={grandCoalition} />
          </Card>
          <Split decimals={placesFor(grandCoalition.cost)} />
          <EssentialFirms />
        </>
      )}
    </Loaded>
  );
}

function summary(pooled: PooledCost, firmCount: number): string {
  const { alone, together, saving, percent } = totalsOf(pooled);
  if (firmCount === 1) {
    return `This firm pays ${alone}. With no other firm, there is nothing to pool.`;
  }
  const apart = `On their own, the ${formatCount(firmCount, "firm")} would pay ${alone}.`;
  return pooled.savings === "0"
    ? `${apart} Together they pay the same, so pooling saves nothing.`
    : `${apart} Together they pay ${together}, which saves them ${saving}, or ${percent}.`;
}
