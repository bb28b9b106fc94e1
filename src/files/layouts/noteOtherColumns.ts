import { quote } from "../../errors/wording.js";
import { describeLocation, type Findings } from "../sheets/findings.js";
import { textOf } from "../sheets/sheet.js";
import type { Table } from "./layout.js";

/** Warns of every column that has something in it and is not among `used`. */
export function noteOtherColumns(table: Table, used: readonly number[], findings: Findings): void {
  const known = new Set(used);
  for (const { cells } of [table.header, ...table.body]) {
    cells.forEach((cell, column) => {
      if (cell === "" || known.has(column)) return;
      known.add(column);
      const place = describeLocation({ sheet: table.sheet.name, column: column + 1 });
      const heading = textOf(table.header.cells[column]);
      findings.note("Ignored columns", heading ? `${place} (${quote(heading)})` : place);
    });
  }
}
