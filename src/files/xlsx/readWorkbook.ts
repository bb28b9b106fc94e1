import { zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { Refusal } from "../../errors/refusal.js";
import { count } from "../../errors/wording.js";
import { MAX_CELLS, MAX_SHEET_ROWS } from "../limits.js";
import { describeLocation, type Findings, problemAt } from "../sheets/findings.js";
import { type Cell, isFilled, type Row, type Sheet, textCell, textOf } from "../sheets/sheet.js";
import { readOutline } from "./readOutline.js";
import { RESULT_SHEET_PREFIX } from "./resultSheets.js";
import { type Survey, surveySheet } from "./surveySheet.js";
import { unpackWorkbook } from "./unpackWorkbook.js";

/** The sheets of a workbook that have content, less those of results that an export adds. */
export async function readWorkbook(bytes: Uint8Array, findings: Findings): Promise<Sheet[]> {
  try {
    return await readParts(await unpackWorkbook(bytes), findings);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw Refusal.of(
      "INVALID_INPUT",
      "The workbook is damaged or incomplete. Open it in a spreadsheet and save it again, as .xlsx or CSV.",
    );
  }
}

/** The XLSX reader trusts its input and fills every gap, so it gets only parts that were surveyed. */
async function readParts(parts: Map<string, Buffer>, findings: Findings): Promise<Sheet[]> {
  const outline = readOutline(parts);
  const surveys = new Map<string | undefined, Survey>();
  let cellCount = 0;
  for (const [path, xml] of parts) {
    const survey = surveySheet(xml, outline);
    surveys.set(path, survey);
    cellCount += survey.size;
    if (survey.corner.row <= MAX_SHEET_ROWS && cellCount <= MAX_CELLS) continue;
    const sheet = outline.sheets.find((own) => own.path === path)?.name;
    const message =
      `The workbook is too large: it may have ${count(MAX_SHEET_ROWS, "row")} a sheet and ` +
      `${count(MAX_CELLS, "cell")} in all, counting up to the last one used. Delete stray cells and other sheets, or save the situation as CSV.`;
    throw new Refusal([
      { ...problemAt({ sheet, ...survey.corner }, message), code: "LIMIT_EXCEEDED" },
    ]);
  }

  const repacked = zipSync(Object.fromEntries(parts), { level: 0 });
  const contents = await readXlsxFile(repacked.buffer, { trim: false });
  return outline.sheets.flatMap(({ name, path, hidden }, index) => {
    const survey = surveys.get(path);
    if (!survey || name.startsWith(RESULT_SHEET_PREFIX)) return [];
    if (survey.hidesCells) {
      findings.note(
        "Hidden rows and columns count like the others in",
        describeLocation({ sheet: name }),
      );
    }
    const rows = rowsOf(contents[index].data, survey);
    return rows.length > 0 ? [{ name, hidden, rows }] : [];
  });
}

function rowsOf(data: readonly (readonly unknown[])[], survey: Survey): Row[] {
  const { corner, corrections, merges } = survey;
  const grid = Array.from({ length: corner.row }, (_, row) =>
    Array.from({ length: corner.column }, (_, column) => toCell(data[row]?.[column])),
  );
  for (const [row, column, cell] of corrections) grid[row - 1][column - 1] = cell;
  // A name merged down over several rows belongs to each of them.
  for (const [from, to] of merges) {
    const text = textOf(grid[from.row - 1]?.[from.column - 1]);
    const merged: Cell = { kind: "merged", text };
    if (text) for (const cells of grid.slice(from.row, to.row)) cells[from.column - 1] = merged;
  }
  return grid.flatMap((cells, index) =>
    cells.some(isFilled) ? [{ number: index + 1, cells }] : [],
  );
}

function toCell(value: unknown): Cell {
  if (typeof value === "number") return value;
  if (typeof value === "string") return textCell(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (!(value instanceof Date)) return "";
  const toTheSecond = new Date(Math.round(value.getTime() / 1000) * 1000);
  return toTheSecond.toJSON()?.slice(0, 19).replace("T00:00:00", "").replace("T", " ") ?? "#NUM!";
}
