import { type ReactNode, useId } from "react";
import {
  Bar,
  CartesianGrid,
  ComposedChart,
  Legend,
  Line,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { formatCompact, formatExact } from "./format";

const LONGEST_TICK = 20;
const MAX_POINTS_WITH_DOTS = 31;
const TEXT = { fill: "var(--muted)" };
const AXIS = { tick: TEXT, tickLine: false, axisLine: false };

type Range = readonly [number, number];

/** One set of bars, or one line. Vary `mark` as well as `color`, for colour-blind readers. */
export interface ChartSeries<Row> {
  readonly name: string;
  readonly mark: "bar" | "hatched" | "line" | "dashed";
  readonly color: "main" | "pale" | "neutral" | "blue" | "amber";
  readonly valueOf: (row: Row) => string;
}

interface ChartProps<Row> {
  readonly title: string;
  readonly rows: readonly Row[];
  /** Firms run down the side, and periods along the bottom. */
  readonly by: "Firm" | "Period";
  readonly labelOf: (row: Row) => string;
  readonly unit: string;
  readonly series: readonly ChartSeries<Row>[];
}

const shorten = (label: string): string =>
  label.length > LONGEST_TICK ? `${label.slice(0, LONGEST_TICK - 1)}…` : label;

const isBar = ({ mark }: Pick<ChartSeries<never>, "mark">): boolean =>
  mark === "bar" || mark === "hatched";

function padded([low, high]: Range): Range {
  const margin = (high - low || high || 1) / 20;
  return [low === 0 ? 0 : low - margin, high + margin];
}

export function Chart<Row>({ title, rows, by, labelOf, unit, series }: ChartProps<Row>): ReactNode {
  const hatching = useId();
  const byFirm = by === "Firm";
  const data = rows.map((row) => ({
    label: labelOf(row),
    values: series.map(({ valueOf }) => Number(valueOf(row))),
    exact: Object.fromEntries(series.map(({ name, valueOf }) => [name, formatExact(valueOf(row))])),
  }));
  type Point = (typeof data)[number];

  const hasBars = series.some(isBar);
  const labels = { ...AXIS, type: "category", dataKey: "label", tickFormatter: shorten } as const;
  const values = {
    ...AXIS,
    type: "number",
    niceTicks: "none",
    // Bars must start at zero to be compared, while lines can use the whole height.
    domain: (range: Range) =>
      padded(hasBars ? [Math.min(range[0], 0), Math.max(range[1], 0)] : range),
    tickFormatter: (value: number) => formatCompact(String(value)),
  } as const;

  return (
    <ComposedChart
      responsive
      className="chart"
      aria-label={title}
      height={byFirm ? 100 + 36 * rows.length : 300}
      layout={byFirm ? "vertical" : "horizontal"}
      data={data}
      barGap={2}
      margin={{ top: 4, right: 16, bottom: 4, left: 4 }}
    >
      <pattern
        id={hatching}
        width="5"
        height="5"
        patternUnits="userSpaceOnUse"
        patternTransform="rotate(45)"
      >
        <rect width="2" height="5" fill="var(--chart-neutral)" />
      </pattern>
      <CartesianGrid syncWithTicks horizontal={!byFirm} vertical={byFirm} stroke="var(--line)" />
      <XAxis
        {...(byFirm ? values : labels)}
        label={{ ...TEXT, value: byFirm ? unit : by, position: "insideBottom" }}
        height={44}
        minTickGap={16}
      />
      <YAxis
        {...(byFirm ? { ...labels, interval: 0 } : values)}
        label={{
          ...TEXT,
          value: byFirm ? by : unit,
          angle: -90,
          position: "insideLeft",
          textAnchor: "middle",
        }}
        width="auto"
      />
      {hasBars && <ReferenceLine {...(byFirm ? { x: 0 } : { y: 0 })} stroke="var(--line-strong)" />}
      <Tooltip
        isAnimationActive={false}
        separator=": "
        formatter={(_value, name, { payload }) => (payload as Point).exact[String(name)]}
      />
      <Legend verticalAlign="top" align="right" itemSorter={null} />
      {series.map(({ name, mark, color }, index) => {
        const paint = `var(--chart-${color})`;
        const shared = {
          name,
          dataKey: (point: Point) => point.values[index],
          isAnimationActive: false,
        };
        return isBar({ mark }) ? (
          <Bar
            key={name}
            {...shared}
            fill={mark === "bar" ? paint : `url(#${hatching})`}
            maxBarSize={byFirm ? 16 : 36}
            radius={2}
          />
        ) : (
          <Line
            key={name}
            {...shared}
            stroke={paint}
            strokeWidth={2}
            strokeDasharray={mark === "dashed" ? "6 4" : undefined}
            legendType="plainline"
            dot={
              rows.length <= MAX_POINTS_WITH_DOTS && { fill: paint, r: 2, strokeDasharray: "none" }
            }
          />
        );
      })}
    </ComposedChart>
  );
}
