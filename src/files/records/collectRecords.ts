import { quote } from "../../errors/wording.js";
import { checkSize, LIMITS } from "../../situation/limits.js";
import { strangersAmong } from "../periods/orderPeriods.js";
import type { Findings } from "../sheets/findings.js";
import { locationOf } from "../sheets/sheet.js";
import type { Part } from "../tables/chooseParts.js";
import { withYear } from "../tables/columns.js";
import { type Headings, isMoney, type Meaning } from "../tables/headings.js";
import type { Line } from "../tables/lines.js";
import { namesPlayers, type ValueColumn } from "../tables/table.js";
import type { Measure } from "../tables/vocabulary.js";
import { settleClash } from "./clashes.js";
import { dataLines, needsYear } from "./dataLines.js";
import { HOW_TO_KEEP, LabelIndex, STRANGERS } from "./labelIndex.js";
import { EVERY, Records } from "./records.js";

/** A part with only its lines of data. */
interface Data extends Part {
  /** Whether the year of a line is part of its periods' labels. */
  readonly hasYear: boolean;
}

/** Where the cells of one column go, unless their line says. */
interface Target {
  readonly source: number;
  readonly column: number;
  readonly player?: number;
  readonly period?: number;
}

/** Turns the cells of the tables into records. */
export function collectRecords(
  parts: readonly Part[],
  headings: Headings,
  findings: Findings,
): Records {
  const data = dataLines(parts, headings, findings).map((lines, at): Data => ({
    ...parts[at],
    lines,
    hasYear: needsYear(parts[at].table, lines),
  }));

  const players = new LabelIndex("player", headings, findings);
  const periods = new LabelIndex("period", headings, findings);
  for (const part of data) addLabels(part, players, periods, findings);
  leaveOutStrangers(periods, findings);
  checkSize(players.labels.length, periods.labels.length);

  const records = new Records(players.labels, periods.labels);
  for (const part of data) addRecords(part, records, { players, periods, headings, findings });
  return records;
}

function periodIn({ table, hasYear }: Data, label: string, { year }: Line): string {
  return hasYear && label !== "" ? withYear(label, year, table.keys.period?.heading) : label;
}

function addLabels(part: Data, players: LabelIndex, periods: LabelIndex, findings: Findings): void {
  const { sheet, keys, values, across, owners, isExport } = part.table;
  if (keys.year && !part.hasYear && !part.table.outline) {
    findings.leaveOut("columns", keys.year.heading, {
      sheet: sheet.name,
      column: keys.year.index + 1,
    });
  }
  if (!namesPlayers(part.table) && part.measures.has("demand")) {
    const [{ text, place }] = owners;
    findings.note("Took the name of a sheet or a table for its player", quote(text));
    players.add(text, place);
  }
  // The labels across are read once, or once for each year that joins them.
  const years = new Set<string>();
  for (const line of part.lines) {
    const { row, player } = line;
    const year = part.hasYear ? line.year : "";
    const period = periodIn(part, line.period, line);
    // A row without a period makes no player.
    if (keys.player && !players.knows(player) && (period !== "" || !keys.period)) {
      players.add(player, { sheet, row, column: keys.player.index }, isExport);
    }
    if (keys.period && period !== "" && !periods.knows(period)) {
      periods.add(period, { sheet, row, column: keys.period.index });
    }
    if (across && !years.has(year)) {
      years.add(year);
      for (const { label } of values) {
        if (label && across === "player") players.add(label.text, label.place);
        else if (label) periods.add(periodIn(part, label.text, line), label.place, isExport);
      }
    }
    if (periods.labels.length > 2 * LIMITS.maxPeriods) checkSize(1, periods.labels.length);
  }
}

function leaveOutStrangers(periods: LabelIndex, findings: Findings): void {
  const strangers = strangersAmong(periods.labels.map(({ text }) => text));
  periods.remove(({ text, place, isKept }, at) => {
    if (!strangers[at] || isKept) return false;
    findings.leaveOut(STRANGERS, text, locationOf(place), HOW_TO_KEEP);
    if (!/\d/.test(text)) findings.unrecognised.add(text);
    return true;
  });
}

function addRecords(
  part: Data,
  records: Records,
  {
    players,
    periods,
    headings,
    findings,
  }: { players: LabelIndex; periods: LabelIndex; headings: Headings; findings: Findings },
): void {
  const { table, measures } = part;
  const { keys, values, across } = table;
  const owner = table.owners
    .map(({ text }) => players.find(text))
    .find((found) => found !== undefined);
  const isShared = !namesPlayers(table) && owner === undefined;
  // An owner that was left out takes its table with it.
  if (isShared && measures.has("demand")) return;

  const targetOf = (value: ValueColumn, line: Line): Target[] => {
    const meaning =
      value.measure ??
      (keys.series ? (headings.of(line.series) as Meaning<Measure>) : part.measure);
    if (!meaning || !measures.has(meaning.kind)) return [];
    if (isShared && !isMoney(meaning.kind)) {
      findings.leaveOut(
        "quantities of no player",
        meaning.text,
        locationOf(value.column.place),
        "Give each player its own.",
      );
      return [];
    }
    const { label, column } = value;
    const position =
      label &&
      (across === "player"
        ? players.find(label.text)
        : periods.find(periodIn(part, label.text, line)));
    if (label && position === undefined) return [];
    const source = records.sources.push({ table, value, meaning }) - 1;
    return [{ source, column: column.index, ...(label && across && { [across]: position }) }];
  };

  const targets = new Map<string, Target[]>();
  for (const line of part.lines) {
    const player = keys.player ? players.find(line.player) : (owner ?? EVERY);
    const period = line.period === "" ? EVERY : periods.find(periodIn(part, line.period, line));
    if (player === undefined && line.period === "" && keys.period) {
      findings.leaveOut("totals", line.player, { sheet: table.sheet.name, row: line.row.number });
    }
    if (player === undefined || period === undefined) continue;
    const key = part.hasYear ? `${line.year} ${line.series}` : line.series;
    if (!targets.has(key)) {
      targets.set(
        key,
        values.flatMap((value) => targetOf(value, line)),
      );
    }

    for (const target of targets.get(key) ?? []) {
      const at = { player: target.player ?? player, period: target.period ?? period };
      const source = records.sources[target.source];
      if (!records.sourceOf(source.meaning.kind, at.player, at.period)) {
        records.set(target.source, line.row, at.player, at.period);
        continue;
      }
      const outcome = settleClash(records, source, line.row, at, findings);
      if (outcome === "replace") records.set(target.source, line.row, at.player, at.period);
      else if (outcome === "skip row" || target.column >= line.row.cells.length) break;
    }
  }
}
