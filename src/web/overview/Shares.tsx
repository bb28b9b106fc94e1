import { type ReactNode, useState } from "react";
import { descending, magnitude, minus, round, sum } from "../numbers/arithmetic";
import { Chart, type ChartSeries } from "../ui/Chart";
import { formatAlike } from "../ui/format";
import { SegmentedControl } from "../ui/SegmentedControl";
import { type Column, numberColumn, Table } from "../ui/Table";
import type { Share } from "./withSavings";

const MAX_FIRMS_CHARTED = 12;

type Measure = ChartSeries<Share>;

const ALONE: Measure = {
  name: "Cost alone",
  mark: "hatched",
  color: "neutral",
  valueOf: (share) => share.player.standaloneCost,
};
const SHARE = bar("Share", "main", (share) => share.amount);
const SAVING = bar("Saving", "main", (share) => share.saving);
const TRANSFER = bar("Transfer", "blue", (share) => share.transfer);

function bar(name: string, color: Measure["color"], valueOf: Measure["valueOf"]): Measure {
  return { name, mark: "bar", color, valueOf };
}

const CHARTS = {
  cost: { name: "Cost", unit: "Cost", series: [ALONE, SHARE] },
  saving: { name: "Saving", unit: "Cost saved", series: [SAVING] },
  transfer: { name: "Transfer", unit: "Paid into the pool", series: [TRANSFER] },
};

const firmOf = (share: Share): string => share.player.name;

interface SharesProps {
  readonly shares: readonly Share[];
  readonly decimals: number;
}

export function Shares({ shares, decimals }: SharesProps): ReactNode {
  const [chart, setChart] = useState<keyof typeof CHARTS>("cost");
  const { name, unit, series } = CHARTS[chart];
  const isCut = shares.length > MAX_FIRMS_CHARTED;
  const charted = isCut
    ? descending(shares, (share) => magnitude(series[0].valueOf(share))).slice(0, MAX_FIRMS_CHARTED)
    : shares;

  const totalOf = ({ valueOf }: Measure): string => round(sum(shares.map(valueOf)), decimals);
  const format = formatAlike(
    shares.flatMap((share) => [
      round(share.player.standaloneCost, decimals),
      share.amount,
      share.saving,
      share.transfer,
    ]),
  );
  const columnOf = (measure: Measure, total = totalOf(measure)): Column<Share> => ({
    ...numberColumn(measure.name, shares, measure.valueOf, format),
    total: format(total),
  });

  return (
    <div className="table-and-chart">
      <div className="stack">
        <Table
          label="Shares"
          rows={shares}
          firmOf={firmOf}
          columns={[
            { heading: "Firm", cell: firmOf, total: "All firms" },
            columnOf(ALONE),
            columnOf(SHARE),
            // The costs alone are rounded one by one, so the savings' own sum could be cents off.
            columnOf(SAVING, minus(totalOf(ALONE), totalOf(SHARE))),
            columnOf(TRANSFER),
          ]}
        />
        <p className="facts">
          A transfer is a firm’s share, less what it spends in carrying out the plan. It pays that
          into the pool, or receives it if negative.
        </p>
      </div>
      <div className="stack">
        <div className="row">
          <SegmentedControl label="Chart" options={CHARTS} value={chart} onChange={setChart} />
          {isCut && (
            <p className="facts">
              The {MAX_FIRMS_CHARTED} largest of {shares.length.toLocaleString()}
            </p>
          )}
        </div>
        <Chart
          title={`${name} by firm`}
          by="Firm"
          rows={charted}
          labelOf={firmOf}
          unit={unit}
          series={series}
        />
      </div>
    </div>
  );
}
