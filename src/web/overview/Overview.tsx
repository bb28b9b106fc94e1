import type { ReactNode } from "react";
import { PoolDocument, SharesDocument } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { CostTotals, type PooledCost, totalsOf } from "../scenarioPage/CostTotals";
import { Card } from "../ui/Card";
import { formatCount } from "../ui/format";
import { Credits } from "./Credits";
import { EssentialFirms } from "./EssentialFirms";
import { Shares } from "./Shares";
import { Split } from "./Split";

export function Overview(): ReactNode {
  const { versionKey, splitKey, game, rule, decimals } = useScenario();
  return (
    <>
      <Card title="What pooling saves" source={{ document: PoolDocument, variables: versionKey }}>
        <p className="lead">{summary(game.grandCoalition, game.players.length, decimals)}</p>
        <CostTotals pooled={game.grandCoalition} />
      </Card>
      <Card title="Who pays what" source={{ document: SharesDocument, variables: splitKey(rule) }}>
        <Split>{(shares) => <Shares shares={shares} decimals={decimals} />}</Split>
      </Card>
      <div className={game.hasScarcity ? "halves" : undefined}>
        <EssentialFirms />
        {game.hasScarcity && <Credits />}
      </div>
    </>
  );
}

function summary(pooled: PooledCost, firmCount: number, decimals: number): string {
  const { alone, together, saving, percent } = totalsOf(pooled, decimals);
  if (firmCount === 1) {
    return `This firm pays ${alone}. With no other firm, there is nothing to pool.`;
  }
  const apart = `On their own, the ${formatCount(firmCount, "firm")} would pay ${alone}.`;
  return pooled.savings === "0"
    ? `${apart} Together they pay the same, so pooling saves nothing.`
    : `${apart} Together they pay ${together}, which saves them ${saving}, or ${percent}.`;
}
