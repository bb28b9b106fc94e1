import { type ReactNode, useState } from "react";
import { useGame } from "../api/queries";
import {
  BacklogCostDocument,
  DemandDocument,
  HoldingCostDocument,
  ProductionCostDocument,
  type Series,
} from "../generated/operations";
import { useScenario } from "../scenario/context";
import { SERIES } from "../scenario/series";
import { Card } from "../ui/Card";
import { Loaded } from "../ui/Loaded";
import { Switch } from "../ui/Switch";
import { Changes } from "./Changes";
import { useDraft } from "./draft";
import { Grid } from "./Grid";

const DOCUMENTS = {
  DEMAND: DemandDocument,
  PRODUCTION_COST: ProductionCostDocument,
  HOLDING_COST: HoldingCostDocument,
  BACKLOG_COST: BacklogCostDocument,
};

export function Data(): ReactNode {
  const { at, version, isEditable } = useScenario();
  const [series, setSeries] = useState<Series>("DEMAND");
  const query = useGame(DOCUMENTS[series], at);
  const { entries } = useDraft();
  return (
    <>
      <Card title="Demand and costs" link={query.link}>
        <div className="row">
          <Switch label="Series" options={SERIES} value={series} onChange={setSeries} />
          <p className="muted">{SERIES[series].meaning}</p>
        </div>
        <Loaded query={query}>
          {(game) => <Grid key={version.id + series} matrix={{ ...game, series }} />}
        </Loaded>
        {isEditable && (
          <p className="facts">
            Type a number and press Enter, or paste a block from a spreadsheet. You see the effect
            before you save.
          </p>
        )}
      </Card>
      {entries.length > 0 && <Changes key={version.id} />}
    </>
  );
}
