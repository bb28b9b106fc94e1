import { Refusal } from "../../errors/refusal.js";
import { type Findings, listOf } from "../sheets/findings.js";
import { type Sheet, textOf } from "../sheets/sheet.js";
import { filledIn } from "./blocks.js";
import type { Part } from "./chooseParts.js";
import { type Headings, mapOption } from "./headings.js";
import { namesPeriods, namesPlayers, type Table } from "./table.js";

const HEADINGS_SHOWN = 20;

/** Refuses tables that lack what no situation can do without, quoting the headings that they have. */
export function requireSituation(
  sheets: readonly Sheet[],
  tables: readonly Table[],
  parts: readonly Part[],
  headings: Headings,
  findings: Findings,
): void {
  const table = parts.at(0)?.table ?? tables.at(0);
  if (!table) {
    const start = sheets.at(0)?.rows.at(0);
    throw Refusal.of(
      "INVALID_INPUT",
      `The file has no header that fits a layout${start ? `; it starts with ${listOf(filledIn(start).map(textOf))}` : ""}. ` +
        'Start it with "player, period, demand, production_cost, holding_cost, backlog_cost", and give a row for each player and period.',
    );
  }
  const location = { sheet: table.sheet.name, row: table.header.number };
  if (!tables.some(({ columns }) => columns.some(({ hasNumbers }) => hasNumbers))) {
    throw findings.refusal(
      location,
      "No row below this header has numbers. Add the players' values.",
    );
  }

  const has = (measure: "demand" | "productionCost" | "purchaseCost"): boolean =>
    parts.some(({ measures }) => measures.has(measure));
  const isOwned = (part: Part): boolean =>
    namesPlayers(part.table) || part.table.owners.length > 0 || !part.measures.has("demand");
  const namesDemand = tables.some(({ columns }) =>
    columns.some(({ meaning }) => meaning?.kind === "demand"),
  );
  const missing = Object.entries({
    player: parts.length > 0 ? parts.every(isOwned) : namesPlayers(table),
    period: tables.some(namesPeriods),
    demand: has("demand") || (namesDemand && !tables.some(namesPeriods)),
    production_cost: has("productionCost") || has("purchaseCost"),
  }).flatMap(([name, isThere]) => (isThere ? [] : name));
  if (missing.length === 0) return;

  headings.reportUnmatched(findings.problems);
  const { columns, seriesNames } = findings.reading;
  const names =
    seriesNames.length > 0
      ? ` It names the series ${listOf(
          seriesNames.map(({ heading }) => heading),
          HEADINGS_SHOWN,
        )}.`
      : "";
  const isOneSeries = has("demand") && parts.length === 1 && table.across && !table.keys.series;
  throw findings.refusal(
    location,
    `Found no ${missing.join(" and no ")} under the headings ${listOf(new Set(columns.map(({ heading }) => heading)), HEADINGS_SHOWN)}.${names} ` +
      (isOneSeries
        ? "The costs are missing, and must be in the same file: add the columns production_cost, holding_cost and backlog_cost " +
          "with one value for each player, or make a workbook with a sheet of that name for each. "
        : "Add what is missing. ") +
      `If it is there under another name, say so with ${mapOption(missing[0])}.`,
    ["columns"],
  );
}
