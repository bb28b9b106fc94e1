import type { ReactNode } from "react";
import { useGame } from "../api/queries";
import { SavingsDocument } from "../generated/operations";
import { formatCount, placesFor } from "../numbers/format";
import { useScenario } from "../scenario/context";
import { Figures, type PooledCost, totalsOf } from "../scenario/Figures";
import { Card } from "../ui/Card";
import { Loaded } from "../ui/Loaded";
import { EssentialFirms } from "./EssentialFirms";
import { Split } from "./Split";

export function Overview(): ReactNode {
  const { at, version } = useScenario();
  const savings = useGame(SavingsDocument, at);
  return (
    <Loaded query={savings}>
      {({ grandCoalition }) => (
        <>
          <Card title="What pooling saves" link={savings.link}>
            <p className="lead">{summary(grandCoalition, version.playerCount)}</p>
            <Figures pooled={grandCoalition} />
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
