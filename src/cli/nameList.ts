import { csvFormatRow, csvParseRows } from "d3-dsv";

// Several names in one argument or cell are a line of CSV, so a name with a comma is put in double quotes.

export function parseNameList(text: string): string[] {
  return csvParseRows(text).flat();
}

export function formatNameList(names: string[]): string {
  return csvFormatRow(names);
}
