import type { Refusal } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";
import { REQUIRED_SERIES } from "../../situation/series.js";
import type { Findings } from "../sheets/findings.js";
import { describeLocation } from "../sheets/places.js";
import { isSummary } from "../sheets/labels.js";
import { type Headings, isMeasure, isMoney, mapOption, type Meaning } from "./headings.js";
import type { Line } from "./lines.js";
import { namesPeriods, namesPlayers, type Table } from "./table.js";
import type { Measure } from "./vocabulary.js";

/** A table that is part of the situation, and what is taken from it. */
export interface Part {
  readonly table: Table;
  readonly lines: readonly Line[];
  /** Each with the rank of its best heading. */
  readonly measures: Map<Measure, number>;
  /** The series of the values that neither their row nor their column gives one. */
  measure?: Meaning<Measure>;
}

/** Numbers by player and period that nothing names are most likely demand. */
export const ASSUMED_DEMAND: Meaning<Measure> = { kind: "demand", rank: Infinity, text: "" };

/**
 * The tables that together hold one situation, those with demand first. Each series comes from the
 * fullest table that has it, and from those like it with other players. Hidden sheets count only if
 * the others hold no demand.
 */
export function chooseParts(
  tables: ReadonlyMap<Table, Line[]>,
  headings: Headings,
  findings: Findings,
): Part[] {
  const all = [...tables].map(([table, lines]) => partOf(table, lines, headings));
  const visible = all.filter(({ table }) => !table.sheet.hidden);
  const hasDemand = ({ measures }: Part): boolean => measures.has("demand");
  const parts = visible.some(hasDemand) || !all.some(hasDemand) ? visible : all;
  const unnamed = parts.filter(
    ({ table, measure }) =>
      !measure &&
      !table.keys.series &&
      namesPeriods(table) &&
      table.values.some((value) => !value.measure),
  );
  if (!parts.some(hasDemand) && unnamed.length === 1) {
    unnamed[0].measure = ASSUMED_DEMAND;
    unnamed[0].measures.set("demand", Infinity);
  }

  const fullness = new Map(parts.map((part) => [part, fullnessOf(part)]));
  const compare = (a: Part, b: Part): number => Number(fullness.get(b)) - Number(fullness.get(a));
  const sources = new Map<Measure, { first: Part; rank: number; players: Set<string> }>();
  for (const part of parts.toSorted((a, b) => compare(a, b) || worstRank(a) - worstRank(b))) {
    const players = parts.length > 1 ? playersIn(part) : [];
    for (const [measure, rank] of part.measures) {
      const source = sources.get(measure) ?? { first: part, rank, players: new Set() };
      sources.set(measure, source);
      const { first } = source;
      const isAlike = shapeOf(first.table) === shapeOf(part.table);
      if (
        isAlike &&
        (first.table.sheet === part.table.sheet ||
          !players.some((name) => source.players.has(name)))
      ) {
        for (const name of players) source.players.add(name);
      } else if (compare(first, part) === 0 && (rank === source.rank || part.measures.size > 1)) {
        throw rivalry(first, part, findings);
      } else part.measures.delete(measure);
    }
  }
  const chosen = parts.filter(({ measures }) => measures.size > 0);
  return [...chosen.filter(hasDemand), ...chosen.filter((part) => !hasDemand(part))];
}

/** A table with all the series that it has. */
function partOf(table: Table, lines: readonly Line[], headings: Headings): Part {
  const { keys, values, measure } = table;
  const names = keys.series ? [...new Set(lines.map(({ series }) => series))] : [];
  const unnamed = keys.series ? names.map((name) => headings.of(name)) : [measure];
  const measures = new Map<Measure, number>();
  const isUnnamed = values.some((value) => !value.measure);
  for (const meaning of [
    ...(isUnnamed ? unnamed : []),
    ...values.map((value) => value.measure),
  ].filter(isMeasure)) {
    measures.set(meaning.kind, Math.min(meaning.rank, measures.get(meaning.kind) ?? Infinity));
  }
  // Demand without periods is a total.
  if (
    !namesPeriods(table) ||
    !values.some(
      (value) => (value.measure?.kind ?? "demand") === "demand" && (keys.period ?? value.label),
    )
  ) {
    measures.delete("demand");
  }
  if (lines.length === 0) measures.clear();
  return { table, lines, measures, measure };
}

/** Periods count most, then players, then the number of required series. */
function fullnessOf({ table, measures }: Part): number {
  const required = REQUIRED_SERIES.filter((series) => measures.has(series)).length;
  // A table of several series that names no player may be a summary of them all.
  const isByPlayer = namesPlayers(table) || [...measures.keys()].every(isMoney);
  return required + (namesPeriods(table) ? 10 : 0) + (isByPlayer ? 5 : 0);
}

function worstRank({ measures }: Part): number {
  return Math.min(Math.max(...measures.values()), Number.MAX_VALUE);
}

function shapeOf({ keys, across }: Table): string {
  return [keys.player, keys.period, keys.series].map(Boolean).join() + across;
}

function playersIn({ table, lines }: Part): string[] {
  if (!namesPlayers(table)) return table.owners.slice(0, 1).map(({ text }) => text);
  const names =
    table.across === "player"
      ? table.values.map(({ label }) => label?.text ?? "")
      : lines.map(({ player }) => player);
  return [...new Set(names)].filter((name) => name !== "" && !isSummary(name));
}

function rivalry({ table: first }: Part, { table }: Part, findings: Findings): Refusal {
  const { name } = table.sheet;
  if (first.sheet === table.sheet || !name) {
    const message = `This table and the one in ${describeLocation({ row: first.header.number })} hold the same series. Keep one.`;
    return findings.refusal({ sheet: name, row: table.header.number }, message);
  }
  const message =
    `Both this sheet and ${quote(first.sheet.name ?? "")} hold the same series. ` +
    `Delete or hide the one that is not meant, or leave it out with ${mapOption("ignore", name)}. ` +
    "If they are for different periods, put them on one sheet.";
  return findings.refusal({ sheet: name }, message, ["columns"]);
}
