import { type ReactNode, useState } from "react";
import { useGameQuery } from "../api/hooks";
import { type Series, SeriesValuesDocument } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { Loaded } from "../ui/Loaded";
import { SegmentedControl } from "../ui/SegmentedControl";
import { Changes } from "./Changes";
import { useDraft } from "./draft";
import { Grid } from "./Grid";

export function Data(): ReactNode {
  const { versionKey, version, allSeries, isEditable } = useScenario();
  const [series, setSeries] = useState<Series>("DEMAND");
  const query = useGameQuery(SeriesValuesDocument, { ...versionKey, series });
  const { entries } = useDraft();
  return (
    <>
      <Card title="Demand and costs" source={query.source}>
        <div className="row">
          <SegmentedControl
            label="Series"
            options={allSeries}
            value={series}
            onChange={setSeries}
          />
          <p className="muted">{allSeries[series].description}</p>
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
