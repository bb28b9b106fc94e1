import type { FileLocation, Problem } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";
import { columnLetters } from "../../numbers/columnLetters.js";
import { type CellRef, locationOf } from "./sheet.js";

/** A problem whose message starts with its place. */
export function problemAt(location: FileLocation, message: string): Problem {
  const place = describeLocation(location);
  return {
    code: "INVALID_INPUT",
    message: place ? `${place[0].toUpperCase()}${place.slice(1)}: ${message}` : message,
    field: [],
    location,
  };
}

/** As in `sheet "Demand", row 5, column C`. */
export function describeLocation({ sheet, row, column }: FileLocation): string {
  return [
    sheet && `sheet ${quote(sheet)}`,
    row && `row ${row}`,
    column && `column ${columnLetters(column)}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function describePlace(place: CellRef): string {
  return describeLocation(locationOf(place));
}
