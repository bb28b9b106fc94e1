import { Redo2, Undo2 } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { useGameQuery } from "../api/hooks";
import { type Series, SeriesValuesDocument } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { formatSize } from "../ui/format";
import { Loaded } from "../ui/Loaded";
import { SegmentedControl } from "../ui/SegmentedControl";
import { Changes } from "./Changes";
import { DataMenus } from "./DataMenus";
import { countChanges } from "./edits";
import { Grid } from "./Grid";
import { matrixOf, type Position } from "./matrix";
import { useDraft } from "./useDraft";
import { ValueHistory } from "./ValueHistory";

export function Data(): ReactNode {
  const { versionKey, version, game, allSeries, isEditable } = useScenario();
  const [series, setSeries] = useState<Series>("DEMAND");
  const query = useGameQuery(SeriesValuesDocument, { ...versionKey, series });
  const { draft, saved, undo, redo } = useDraft();
  const { lines } = draft;

  const info = allSeries[series];
  const rows = query.data?.players;
  const matrix = useMemo(() => rows && matrixOf(info, rows, lines), [info, rows, lines]);

  const [chosen, setChosen] = useState<Position>({ row: 0, column: 0 });
  const active = {
    row: Math.min(chosen.row, lines.player.length - 1),
    column: Math.min(chosen.column, lines.period.length - 1),
  };

  const inUse = new Set([...game.series, series, ...draft.entries.map((entry) => entry.series)]);
  const shown = (Object.keys(allSeries) as Series[]).filter(
    (each) => inUse.has(each) || lines.player.some(({ start }) => start?.[each]),
  );

  const size = formatSize(lines.player.length, lines.period.length);
  const actions = isEditable && (
    <div className="row">
      {(undo ?? redo) && (
        <div>
          <button
            className="quiet icon"
            title="Undo"
            aria-label="Undo"
            disabled={!undo}
            onClick={undo}
          >
            <Undo2 />
          </button>
          <button
            className="quiet icon"
            title="Redo"
            aria-label="Redo"
            disabled={!redo}
            onClick={redo}
          >
            <Redo2 />
          </button>
        </div>
      )}
      <DataMenus active={active} shown={shown} onShow={setSeries} onGoTo={setChosen} />
    </div>
  );
  return (
    <>
      <Card title="Demand and costs" hint={size} source={query.source} actions={actions}>
        <div className="row">
          <SegmentedControl
            label="Series"
            options={allSeries}
            offered={shown}
            value={series}
            onChange={setSeries}
          />
          <p className="muted">{info.description}</p>
        </div>
        <Loaded query={query}>
          {() =>
            matrix && (
              <Grid key={version.id + series} matrix={matrix} active={active} onMove={setChosen} />
            )
          }
        </Loaded>
        <div className="row">
          {isEditable && (
            <p className="facts grow">
              Type a number and press Enter, or paste a block from a spreadsheet.{" "}
              {info.defaultMeaning && `An empty cell means “${info.defaultMeaning}”. `}You see the
              effect before you save.
            </p>
          )}
          {version.number > 1 && (
            <ValueHistory
              series={series}
              player={lines.player[active.row]}
              period={lines.period[active.column]}
            />
          )}
        </div>
      </Card>
      {countChanges(draft, saved) > 0 && <Changes key={version.id} />}
    </>
  );
}
