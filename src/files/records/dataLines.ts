import { quote } from "../../errors/wording.js";
import { lazy } from "../../helpers/lazy.js";
import { isYear, mainTimeline } from "../periods/timeline.js";
import { type Findings, NOT_MODELLED, TOTALS } from "../sheets/findings.js";
import { describeLocation } from "../sheets/places.js";
import { type Cell, holdsNumber, isFilled, textOf } from "../sheets/sheet.js";
import type { Part } from "../tables/chooseParts.js";
import { holdsValue } from "../tables/columns.js";
import { type Headings, isMeasure } from "../tables/headings.js";
import type { Line } from "../tables/lines.js";
import type { Table } from "../tables/table.js";

/** The players and periods that have a number anywhere. */
type Known = Record<"player" | "period", Set<string>>;

/** Each part's lines that hold data. Leaves out, and says so, units, footnotes, subtotals and other series. */
export function dataLines(
  parts: readonly Part[],
  headings: Headings,
  findings: Findings,
): Line[][] {
  // For each part, whether each line has a number among its values.
  const numbered = parts.map(({ table, lines }) => {
    const columns = new Set(table.values.map(({ column }) => column.index));
    const isValue = (cell: Cell, index: number): boolean => columns.has(index) && holdsValue(cell);
    return lines.map(({ row }) => row.cells.some(isValue));
  });
  const known = lazy((): Known => {
    const lines = parts.flatMap((part, at) => part.lines.filter((_, line) => numbered[at][line]));
    const [player, period] = (["player", "period"] as const).map(
      (key) => new Set(lines.map((line) => line[key]).filter(Boolean)),
    );
    return { player, period };
  });

  return parts.map(({ table, lines }, at) => {
    const withSeries = lazy(
      () =>
        new Set(
          lines.filter(({ series }) => isMeasure(headings.of(series))).map(({ player }) => player),
        ),
    );
    return lines.filter((line, index) => {
      const { row, player, series } = line;
      const hasNumbers = numbered[at][index];
      const reason =
        (hasNumbers
          ? asTotal(table, line, headings)
          : asFootnote(table, line, known(), headings)) ?? asOtherSeries(table, line, headings);
      if (!reason) {
        checkRow(table, line, findings);
        return true;
      }
      const text = (reason !== TOTALS && hasNumbers && series) || textOf(row.cells.find(isFilled));
      findings.leaveOut(reason, text, { sheet: table.sheet.name, row: row.number });
      if (
        hasNumbers &&
        table.keys.series &&
        !headings.of(series) &&
        (series !== "" || (!table.outline && withSeries().has(player)))
      ) {
        findings.unrecognised.add(series || describeLocation({ row: row.number }));
      }
      return false;
    });
  });
}

function lacksKey({ keys, outline }: Table, { player, period, series }: Line): boolean {
  return Boolean(
    (keys.period && !period) || (keys.series && !series) || (outline && keys.player && !player),
  );
}

/** A known player or period without numbers is a gap to report, not a footnote. */
function asFootnote(
  table: Table,
  line: Line,
  known: Known,
  headings: Headings,
): string | undefined {
  const { player, period, series } = line;
  const isKnown =
    known.player.has(player) || known.period.has(period) || isMeasure(headings.of(series));
  return isKnown && !lacksKey(table, line) && (player || !table.keys.player)
    ? undefined
    : "rows without numbers";
}

/** A row that lacks a key is a subtotal, unless it has no demand and so gives a player's costs once. */
function asTotal(table: Table, line: Line, headings: Headings): string | undefined {
  if (!lacksKey(table, line)) return undefined;
  const { keys, values } = table;
  const demand = values.find(({ measure }) => measure?.kind === "demand");
  const isOnce = keys.series
    ? line.series !== "" && headings.of(line.series)?.kind !== "demand"
    : demand && !holdsNumber(line.row.cells[demand.column.index]);
  return isOnce && (line.player || !keys.player) ? undefined : TOTALS;
}

function asOtherSeries({ keys }: Table, { series }: Line, headings: Headings): string | undefined {
  const meaning = keys.series && headings.of(series);
  if (!keys.series || isMeasure(meaning)) return undefined;
  return meaning?.kind === "notModelled" ? NOT_MODELLED : "other series";
}

function checkRow(
  { sheet, header, keys, values, outline, columns }: Table,
  line: Line,
  findings: Findings,
): void {
  const { row } = line;
  // An unquoted "2,5" is two cells. It pushes a number past the values, and the row past the header.
  const width = header.cells.length;
  if (
    !sheet.name &&
    columns.length > 0 &&
    row.cells.length > width &&
    row.cells.slice((values.at(-1)?.column.index ?? 0) + 1).some(holdsNumber)
  ) {
    findings.reject(
      { sheet, row, column: width },
      "The row has more cells than the header. Put quotation marks around any number or name " +
        "that has the delimiter in it, or give the column a heading.",
    );
  }
  for (const key of outline ? [] : (["player", "period"] as const)) {
    const column = keys[key];
    if (!column || line[key] === "" || isFilled(row.cells[column.index])) continue;
    findings.note("Took an empty cell to repeat the one above it, under", quote(column.heading));
  }
}

/** Whether the labels need the year column: they have no year, and a player's rows have several. */
export function needsYear({ keys, values, across }: Table, lines: readonly Line[]): boolean {
  if (!keys.year) return false;
  const yearOf = new Map(lines.map(({ player, year }) => [player, year]));
  if (lines.every(({ player, year }) => yearOf.get(player) === year)) return false;
  const labels = [
    ...new Set(
      across === "period"
        ? values.map(({ label }) => label?.text ?? "")
        : lines.map(({ period }) => period),
    ),
  ];
  const timeline = mainTimeline(labels);
  if (timeline && timeline.unit !== "number") return timeline.cycle !== undefined;
  if (labels.some((label) => label.split(/\D+/).some(isYear))) return false;
  if (across === "period" || !labels.every((label) => /^\d+$/.test(label))) return true;

  // Numbers that count on from one year to the next need none.
  const years = [
    ...new Map(
      lines.map(({ year, period }) => [`${year} ${period}`, { year, number: Number(period) }]),
    ).values(),
  ]
    .sort((a, b) => a.number - b.number || b.year.localeCompare(a.year))
    .map(({ year }) => year);
  return years.some((year, at) => year < years[at - 1]);
}
