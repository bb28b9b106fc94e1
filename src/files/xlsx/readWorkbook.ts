import { Refusal } from "../../errors/refusal.js";
import type { Findings } from "../sheets/findings.js";
import { describeLocation } from "../sheets/places.js";
import type { Sheet } from "../sheets/sheet.js";
import { type Archive, openArchive } from "./archive.js";
import { CellReader } from "./cellReader.js";
import { readOutline } from "./readOutline.js";
import { RESULT_SHEET_PREFIX } from "./resultSheets.js";

/** The sheets of a workbook that have content, less those of results that an export adds. */
export async function readWorkbook(bytes: Uint8Array, findings: Findings): Promise<Sheet[]> {
  try {
    return await readSheets(await openArchive(bytes), findings);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw Refusal.of(
      "INVALID_INPUT",
      "The workbook is damaged or incomplete. Open it in a spreadsheet and save it again, as .xlsx or CSV.",
    );
  }
}

async function readSheets(archive: Archive, findings: Findings): Promise<Sheet[]> {
  const outline = await readOutline(archive);
  const reader = new CellReader(outline);
  const strings = await archive.unpack(outline.stringsPath);
  if (strings) reader.readSharedStrings(strings);

  const sheets: Sheet[] = [];
  for (const { name, path, hidden } of outline.sheets) {
    if (name.startsWith(RESULT_SHEET_PREFIX)) continue;
    const xml = await archive.unpack(path);
    if (!xml) throw new RangeError("A sheet is missing");
    const { rows, hidesCells } = reader.readSheet(xml);
    if (rows.length === 0) continue;
    if (hidesCells) {
      const place = describeLocation({ sheet: name });
      findings.note("Hidden rows and columns count like the others in", place);
    }
    // A spreadsheet signs what it saves in this part.
    const isSavedAsExport = name === "Situation" && !archive.has("docProps/app.xml");
    sheets.push({ name, hidden, isSavedAsExport, rows });
  }
  return sheets;
}
