import { quote } from "../../errors/wording.js";
import { type Findings, listOf, NOT_MODELLED } from "../sheets/findings.js";
import { describeLocation } from "../sheets/places.js";
import { isSummary } from "../sheets/labels.js";
import { isFilled, locationOf, type Sheet, textOf } from "../sheets/sheet.js";
import { hasNumber } from "./blocks.js";
import type { Part } from "./chooseParts.js";
import { type Column, distinctIn, nameOf } from "./columns.js";
import { comparable, type Headings, isMeasure, mapOption } from "./headings.js";
import type { RowFilter } from "./lines.js";
import { lastKeyOf, namesPlayers, type Table } from "./table.js";

/** Says which sheets and tables are not read. */
export function noteUnreadTables(
  sheets: readonly Sheet[],
  tables: readonly Table[],
  parts: readonly Part[],
  headings: Headings,
  findings: Findings,
): void {
  const used = new Set(parts.map(({ table }) => table));
  const usedSheets = new Set(parts.map(({ table }) => table.sheet));
  const understood = new Set(
    tables
      .filter((table) => table.measure ?? table.values.some(({ measure }) => measure))
      .map(({ sheet }) => sheet),
  );
  for (const sheet of sheets.filter((one) => one.name && !usedSheets.has(one))) {
    const { name = "", hidden, rows } = sheet;
    const kind = headings.ofTitle(name)?.kind;
    findings.leaveOut(kind === "notModelled" ? NOT_MODELLED : "sheets", name, { sheet: name });
    const isKnown =
      understood.has(sheet) ||
      (kind !== undefined && !isMeasure(headings.ofTitle(name))) ||
      isSummary(name);
    if (!hidden && !isKnown && rows.some(hasNumber)) findings.unrecognised.add(name);
  }

  tables.forEach((table, at) => {
    if (used.has(table) || !usedSheets.has(table.sheet)) return;
    const place = { sheet: table.sheet, row: table.header, column: table.columns[0]?.index ?? 0 };
    const before = tables[at - 1] as Table | undefined;
    if (before?.sheet === table.sheet && before.body.at(-1)?.number === table.header.number - 1) {
      findings.reject(
        place,
        `This header differs from the one in row ${before.header.number}. Put all rows under one header.`,
      );
    }
    const title = table.owners.find((owner) => owner.place.row !== table.header)?.text;
    findings.leaveOut("other tables", title ?? "", locationOf(place));
    if (!table.measure && namesPlayers(table)) {
      findings.unrecognised.add(title ?? table.columns.at(-1)?.heading ?? "");
    }
  });
}

/** Warns of what was guessed about a table's header, and of the columns that are not read. */
export function noteColumns(part: Part, only: readonly RowFilter[], findings: Findings): void {
  const { table, measures } = part;
  const { sheet, keys, columns, values } = table;
  for (const key of ["player", "period"] as const) {
    const column = keys[key];
    const kind = column?.meaning?.kind;
    if (!column || table.outline || kind === key || (key === "period" && kind === "year")) continue;
    findings.note(
      `Took the ${key}s from a column that is not headed "${key}"`,
      describeLocation({ sheet: sheet.name, column: column.index + 1 }) +
        (column.heading && ` (${quote(column.heading)})`),
      `If that is wrong, say what it holds with ${mapOption("MEANING", nameOf(column))}.`,
    );
  }
  for (const row of table.extraRows.filter(({ number }) => number > table.header.number)) {
    const cell = values.map(({ column }) => row.cells[column.index]).find(isFilled);
    if (cell === undefined || values.some(({ label }) => label?.place.row === row)) continue;
    findings.leaveOut("rows without numbers", textOf(cell), { sheet: sheet.name, row: row.number });
  }

  const read = values.filter(
    ({ measure = part.measure }) => keys.series ?? (measure && measures.has(measure.kind)),
  );
  const used = new Set([...Object.values(keys), ...read.map(({ column }) => column)]);
  const filtered = new Set(only.map(({ heading }) => comparable(heading)));
  for (const column of columns) {
    if (used.has(column) || filtered.has(comparable(column.heading))) continue;
    noteUnreadColumn(column, table, findings);
  }
}

function noteUnreadColumn(column: Column, table: Table, findings: Findings): void {
  const { sheet, body, keys, columns, across } = table;
  const { heading, meaning, hasNumbers, index, place } = column;
  const isAmongValues = index > lastKeyOf(keys);
  const twin = Object.values(keys).find(
    (key) => meaning && key.meaning?.kind === meaning.kind && key.meaning.rank === meaning.rank,
  );
  if (twin && body.some(({ cells }) => cells[index] !== cells[twin.index])) {
    const message = `${quote(heading)} and ${quote(twin.heading)} both name the ${meaning?.kind} column. Rename or delete one.`;
    findings.reject(place, message, ["columns"]);
  } else if (
    across &&
    !heading &&
    !meaning &&
    hasNumbers &&
    isAmongValues &&
    column !== columns[0]
  ) {
    const fix = `Fill it in, or leave the column out with ${mapOption("ignore", nameOf(column))}.`;
    findings.reject(place, `The ${across} is empty. ${fix}`);
  } else {
    const reason = meaning?.kind === "notModelled" ? NOT_MODELLED : "columns";
    findings.leaveOut(reason, heading, { sheet: sheet.name, column: index + 1 });
  }

  const variants = meaning?.kind === "variant" ? distinctIn(column) : [];
  if (variants.length > 1) {
    findings.warn(
      `${quote(heading)} has several values (${listOf(variants)}), but a situation is about one. To pick it, use only (--only).`,
    );
  }
  const isUnknown = (meaning?.kind ?? "other") === "other" && hasNumbers && !isSummary(heading);
  if (isUnknown && (heading || isAmongValues)) findings.unrecognised.add(nameOf(column));
}
