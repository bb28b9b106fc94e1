import type { Game } from "../game/game.js";
import { unambiguous } from "../numbers/typedNumbers.js";
import type { Situation } from "../situation/situation.js";
import { csvText } from "./csvText.js";
import { exportedSeries, wideRows } from "./wideRows.js";
import type { ShownSplit } from "./xlsx/resultSheets.js";

export const FILE_FORMATS = ["CSV", "XLSX", "JSON"] as const;

export type FileFormat = (typeof FILE_FORMATS)[number];

export interface ExportedFile {
  /** Without the dot. */
  readonly extension: string;
  readonly mediaType: string;
  readonly bytes: Uint8Array;
}

/** A file that imports again to the same situation. A workbook also shows the results. */
export async function writeSituationFile(
  game: Game,
  format: FileFormat,
  split?: ShownSplit,
): Promise<ExportedFile> {
  const extension = format.toLowerCase();
  if (format === "XLSX") {
    const { writeWorkbook } = await import("./xlsx/writeWorkbook.js");
    const mediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    return { extension, mediaType, bytes: await writeWorkbook(game, split) };
  }
  const [mediaType, write] = format === "CSV" ? ["text/csv", toCsv] : ["application/json", toJson];
  return { extension, mediaType, bytes: new TextEncoder().encode(write(game.situation)) };
}

function toCsv(situation: Situation): string {
  const lines = Array.from(wideRows(situation), (row) =>
    csvText([row.map((cell) => (typeof cell === "number" ? unambiguous(cell) : cell))]),
  );
  // Excel reads UTF-8 only after a byte-order mark.
  return `\uFEFF${lines.join("")}`;
}

/** With each series on a line of its own, to be readable and to diff well. */
function toJson(situation: Situation): string {
  const players = situation.players.map((name, player) => {
    const lists = exportedSeries(situation, player).map(
      ([series, values]) => `"${series}": ${JSON.stringify(values).replaceAll(",", ", ")}`,
    );
    const fields = [`"name": ${JSON.stringify(name)}`, ...lists];
    return `    {\n      ${fields.join(",\n      ")}\n    }`;
  });
  const periods = situation.periods.map((label) => JSON.stringify(label)).join(", ");
  return `{\n  "periods": [${periods}],\n  "players": [\n${players.join(",\n")}\n  ]\n}\n`;
}
