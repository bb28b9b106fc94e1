import type { ReactNode } from "react";
import type { RangeFragment } from "../generated/operations";
import { minus, round } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { formatAlike, listOf } from "../ui/format";
import { numberColumn, Table } from "../ui/Table";
import { CoreTriangle } from "./CoreTriangle";
import { Legend, Mark, type Proposal } from "./proposals";

const BAR_HEIGHT = 40;
const MARK_MARGIN = 7;

interface CoreRangesProps {
  readonly ranges: readonly RangeFragment[];
  readonly proposals: readonly Proposal[];
}

interface Row {
  readonly firm: number;
  readonly name: string;
  readonly min: string;
  readonly max: string;
}

export function CoreRanges({ ranges, proposals }: CoreRangesProps): ReactNode {
  const { game, decimals } = useScenario();
  const rows = ranges.map(({ player, min, max }, firm) => ({
    firm,
    name: player.name,
    min: round(min, decimals),
    max: round(max, decimals),
  }));
  const format = formatAlike(rows.flatMap(({ min, max }) => [min, max]));
  const hasTriangle = ranges.length === 3 && game.grandCoalition.savings !== "0";
  return (
    <>
      {ranges.every(({ min, max }) => min === max) && (
        <p className="lead">There is only one stable split, so there is no room.</p>
      )}
      <Legend proposals={proposals} />
      <div className={hasTriangle ? "halves" : "stack"}>
        <Table
          label="Ranges"
          rows={rows}
          firmOf={(row) => row.name}
          columns={[
            { heading: "Firm", cell: (row) => row.name },
            numberColumn("Least", rows, (row) => row.min, format),
            numberColumn("Most", rows, (row) => row.max, format),
            { heading: "", cell: (row) => <RangeBar row={row} proposals={proposals} /> },
          ]}
        />
        {hasTriangle && <CoreTriangle ranges={ranges} proposals={proposals} />}
      </div>
    </>
  );
}

/** Each firm has its own scale, which takes in its range and every mark. */
function RangeBar({
  row: { firm, min, max },
  proposals,
}: Readonly<{ row: Row; proposals: readonly Proposal[] }>): ReactNode {
  const unit = 10 ** -useScenario().decimals;
  const width = Number(minus(max, min));
  const offsets = proposals.map(({ amounts }) => {
    const offset = Number(minus(amounts[firm], min));
    // A share is rounded so that all add up, which can take it one unit past its range.
    const nearest = Math.max(0, Math.min(offset, width));
    return Math.abs(offset - nearest) < 1.5 * unit ? nearest : offset;
  });
  const [low, high] = [Math.min(0, ...offsets), Math.max(width, ...offsets)];
  const percent = (offset: number): number =>
    high === low ? 50 : (100 * (offset - low)) / (high - low);
  const outside = proposals
    .filter((_, index) => offsets[index] < 0 || offsets[index] > width)
    .map(({ name }) => name);
  // Each mark has its own height, so that equal amounts do not hide one another.
  const heightOf = (index: number): number =>
    MARK_MARGIN + ((BAR_HEIGHT - 2 * MARK_MARGIN) * index) / Math.max(proposals.length - 1, 1);

  return (
    <svg
      className="range-bar"
      role="img"
      height={BAR_HEIGHT}
      aria-label={
        outside.length > 0
          ? `Outside the range: ${listOf(outside)}`
          : "Every split is within the range"
      }
    >
      <line x1="0" x2="100%" y1="50%" y2="50%" />
      <rect
        className="core"
        x={`${percent(0)}%`}
        width={`${Math.max(percent(width) - percent(0), 0.2)}%`}
        height="100%"
        rx={4}
      />
      {proposals.map((proposal, index) => (
        <Mark
          key={proposal.name}
          proposal={proposal}
          x={`${percent(offsets[index])}%`}
          y={heightOf(index)}
        />
      ))}
    </svg>
  );
}
