import { quote } from "../../errors/wording.js";
import { isYear, mainTimeline } from "../periods/timeline.js";
import { describeLocation, type Findings } from "../sheets/findings.js";
import { holdsNumber, isFilled, type Row, textOf } from "../sheets/sheet.js";
import type { Part } from "../tables/chooseParts.js";
import { holdsValue } from "../tables/columns.js";
import { type Headings, isMeasure } from "../tables/headings.js";
import type { Line } from "../tables/lines.js";
import type { Table } from "../tables/table.js";

/** Each part's lines that hold data. Leaves out, and says so, units, footnotes, subtotals and other series. */
export function dataLines(
  parts: readonly Part[],
  headings: Headings,
  findings: Findings,
): Line[][] {
  const valueColumns = new Map(
    parts.map(({ table }) => [table, new Set(table.values.map(({ column }) => column.index))]),
  );
  const hasValue = (table: Table, { cells }: Row): boolean =>
    cells.some((cell, index) => valueColumns.get(table)?.has(index) && holdsValue(cell));
  const known = { player: new Set<string>(), period: new Set<string>() };
  const numbered = parts.map(({ table, lines }) =>
    lines.map((line) => {
      if (!hasValue(table, line.row)) return false;
      known.player.add(line.player);
      known.period.add(line.period);
      return true;
    }),
  );

  return parts.map(({ table, lines }, part) => {
    const { keys, sheet, values } = table;
    const leaveOut = (
      reason: string,
      { row }: Line,
      text = textOf(row.cells.find(isFilled)),
    ): false => {
      findings.leaveOut(reason, text, { sheet: sheet.name, row: row.number });
      return false;
    };
    const demand = values.find(({ measure }) => measure?.kind === "demand")?.column.index ?? -1;
    const named = new Set(
      lines
        .filter(({ series }) => series && isMeasure(headings.of(series)))
        .map(({ player }) => player),
    );

    return lines.filter((line, at) => {
      const { row, player, period, series } = line;
      const lacksKey = (keys.period && period === "") || (keys.series && series === "");
      if (!numbered[part][at]) {
        // A known player or period without numbers is a gap to report, not a footnote.
        const isKnown =
          (player !== "" && known.player.has(player)) ||
          (period !== "" && known.period.has(period));
        if (
          lacksKey ||
          (keys.player && player === "") ||
          !(isKnown || isMeasure(headings.of(series)))
        ) {
          return leaveOut("rows without numbers", line);
        }
      } else if (lacksKey) {
        // A row without a period or a demand may give a player's costs once.
        const isOnce =
          series !== ""
            ? headings.of(series)?.kind !== "demand"
            : !keys.series && demand >= 0 && !holdsNumber(row.cells[demand]);
        if (!isOnce || (keys.player && player === "")) {
          if (series === "" && named.has(player) && !table.outline) {
            findings.unrecognised.add(describeLocation({ row: row.number }));
          }
          return leaveOut("totals", line);
        }
      }
      const meaning = keys.series && headings.of(series);
      if (keys.series && !isMeasure(meaning)) {
        if (!meaning && numbered[part][at]) findings.unrecognised.add(series);
        return leaveOut(
          meaning?.kind === "notModelled" ? "what is not modelled" : "other series",
          line,
          series,
        );
      }
      checkRow(table, line, findings);
      return true;
    });
  });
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
  for (const key of ["player", "period"] as const) {
    const column = keys[key];
    if (!column || outline || line[key] === "" || isFilled(row.cells[column.index])) continue;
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
