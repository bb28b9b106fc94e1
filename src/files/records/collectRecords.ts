import { quote } from "../../errors/wording.js";
import { lazyByKey } from "../../helpers/lazy.js";
import { checkSize, LIMITS } from "../../situation/limits.js";
import { calendarTimesOf } from "../periods/orderPeriods.js";
import { areOnCalendar, withYear } from "../periods/timeline.js";
import { type Findings, TOTALS } from "../sheets/findings.js";
import { locationOf } from "../sheets/sheet.js";
import type { Part } from "../tables/chooseParts.js";
import { type Headings, isMeasure, isMoney, type Meaning } from "../tables/headings.js";
import { namesPlayers, type ValueColumn } from "../tables/table.js";
import { settleClash } from "./clashes.js";
import { dataLines, needsYear } from "./dataLines.js";
import { HOW_TO_KEEP, LabelIndex, STRANGERS } from "./labelIndex.js";
import { EVERY, Records } from "./records.js";

/** A part with only its lines of data. */
interface Data extends Part {
  /** Whether the year of a line is part of its periods' labels. */
  readonly hasYear: boolean;
}

interface Indexes {
  readonly players: LabelIndex;
  readonly periods: LabelIndex;
}

/** Where the cells of one column go, unless their line says. */
interface Target {
  readonly value: ValueColumn;
  readonly source?: number;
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
  for (const part of data) addLabels(part, { players, periods }, findings);
  keepOneCalendar(periods, findings);
  checkSize(players.labels.length, periods.labels.length);

  const records = new Records(players.labels, periods.labels);
  for (const part of data) addRecords(part, records, { players, periods }, headings, findings);
  return records;
}

function periodIn({ table, hasYear }: Data, label: string, year: string): string {
  return hasYear && label !== "" ? withYear(label, year, table.keys.period?.heading) : label;
}

function addLabels(part: Data, { players, periods }: Indexes, findings: Findings): void {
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
    const period = periodIn(part, line.period, year);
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
        else if (label) periods.add(periodIn(part, label.text, year), label.place, isExport);
      }
    }
    if (periods.labels.length > 2 * LIMITS.maxPeriods) checkSize(1, periods.labels.length);
  }
}

/** Leaves out the labels that are not on the calendar of most, and joins those that two sheets write differently. */
function keepOneCalendar(periods: LabelIndex, findings: Findings): void {
  const { labels } = periods;
  const times = calendarTimesOf(labels.map(({ text }) => text));
  if (!times) return;
  const firstAt = new Map([...times.entries()].reverse().map(([at, time]) => [time, at]));
  periods.reduce(({ text, place, isKept }, at) => {
    if (isKept) return at;
    const first = firstAt.get(times[at]) ?? at;
    if (times[at] !== undefined) return labels[first].place.sheet === place.sheet ? at : first;
    findings.leaveOut(STRANGERS, text, locationOf(place), HOW_TO_KEEP);
    if (!/\d/.test(text) && !areOnCalendar([text])) findings.unrecognised.add(text);
    return undefined;
  });
}

function addRecords(
  part: Data,
  records: Records,
  indexes: Indexes,
  headings: Headings,
  findings: Findings,
): void {
  const { table, measures } = part;
  const { keys } = table;
  const { players, periods } = indexes;
  const owner = table.owners
    .map(({ text }) => players.find(text))
    .find((found) => found !== undefined);
  const isShared = !namesPlayers(table) && owner === undefined;
  // An owner that was left out takes its table with it.
  if (isShared && measures.has("demand")) return;

  const sourceOf = lazyByKey((meaning?: Meaning): number | undefined => {
    if (!isMeasure(meaning) || !measures.has(meaning.kind)) return undefined;
    if (!isShared || isMoney(meaning.kind)) return records.addSource({ table, meaning });
    findings.leaveOut(
      "quantities of no player",
      meaning.text,
      { sheet: table.sheet.name },
      "Give each player its own.",
    );
    return undefined;
  });
  const targetsIn = lazyByKey((year: string) => targetsOf(part, year, indexes, sourceOf));

  for (const line of part.lines) {
    const { row } = line;
    const ofRow = keys.player ? players.find(line.player) : (owner ?? EVERY);
    const inRow = line.period === "" ? EVERY : periods.find(periodIn(part, line.period, line.year));
    if (ofRow === undefined && line.period === "" && keys.period) {
      findings.leaveOut(TOTALS, line.player, { sheet: table.sheet.name, row: row.number });
    }
    if (ofRow === undefined || inRow === undefined) continue;
    const rowSource = sourceOf(keys.series ? headings.of(line.series) : part.measure);

    for (const target of targetsIn(part.hasYear ? line.year : "")) {
      const { value, source = rowSource, player = ofRow, period = inRow } = target;
      if (source === undefined) continue;
      const outcome = records.has(source, player, period)
        ? settleClash(
            records,
            { ...records.sourceAt(source), value, row, player, period },
            findings,
          )
        : "take";
      if (outcome === "take") records.set(source, row, value.column.index, player, period);
      else if (outcome === "skip row" || value.column.index >= row.cells.length) break;
    }
  }
}

/** The columns that are read, less those whose series, player or period is left out. */
function targetsOf(
  part: Data,
  year: string,
  { players, periods }: Indexes,
  sourceOf: (meaning: Meaning) => number | undefined,
): Target[] {
  return part.table.values.flatMap((value): Target[] => {
    const { measure, label } = value;
    const source = measure && sourceOf(measure);
    const isOfPlayer = part.table.across === "player";
    const player = label && isOfPlayer ? players.find(label.text) : undefined;
    const period =
      label && !isOfPlayer ? periods.find(periodIn(part, label.text, year)) : undefined;
    const isLeftOut =
      (measure && source === undefined) || (label && (player ?? period) === undefined);
    return isLeftOut ? [] : [{ value, source, player, period }];
  });
}
