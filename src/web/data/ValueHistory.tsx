import { History } from "lucide-react";
import { type ReactNode, useState } from "react";
import { usePaginatedQuery } from "../api/hooks";
import { type Series, ValueHistoryDocument } from "../generated/operations";
import { formatValue } from "../scenarioPage/catalog";
import { useScenario } from "../scenarioPage/context";
import { type Closable, Dialog } from "../ui/Dialog";
import { formatTime } from "../ui/format";
import { Loaded, ShowMore } from "../ui/Loaded";
import { Table } from "../ui/Table";
import type { Cell, Line } from "./draft";

/** A button that shows who changed a cell, when and why. */
export function ValueHistory({
  series,
  player,
  period,
}: Readonly<{ series: Series; player: Line; period: Line }>): ReactNode {
  const { game } = useScenario();
  const [cell, setCell] = useState<Cell>();
  return (
    <>
      <button
        className="quiet"
        disabled={player.isNew ?? period.isNew}
        onClick={() =>
          setCell({
            series,
            player: game.players[player.source].name,
            period: game.periods[period.source].label,
          })
        }
      >
        <History /> History of {player.name} in {period.name}
      </button>
      {cell && <HistoryDialog cell={cell} onClose={() => setCell(undefined)} />}
    </>
  );
}

function HistoryDialog({ cell, onClose }: Closable & { readonly cell: Cell }): ReactNode {
  const { versionKey, allSeries } = useScenario();
  const info = allSeries[cell.series];
  const pages = usePaginatedQuery(
    ValueHistoryDocument,
    { ...versionKey, ...cell },
    (data) => data.scenario?.version?.valueHistory ?? undefined,
  );
  return (
    <Dialog title={`${info.name} of ${cell.player} in ${cell.period}`} isWide onClose={onClose}>
      <Loaded query={pages}>
        {(changes) => (
          <Table
            label="History of the value"
            rows={changes}
            columns={[
              { heading: "Version", cell: ({ version }) => version.number },
              { heading: "By", cell: ({ version }) => version.author?.name },
              { heading: "When", cell: ({ version }) => formatTime(version.createdAt) },
              {
                heading: "Why",
                cell: ({ version }) => <span className="wrapped">{version.message}</span>,
              },
              {
                heading: "Before",
                isNumeric: true,
                cell: ({ before }) => formatValue(info, before),
              },
              { heading: "After", isNumeric: true, cell: ({ after }) => formatValue(info, after) },
            ]}
          />
        )}
      </Loaded>
      <ShowMore pages={pages} />
    </Dialog>
  );
}
