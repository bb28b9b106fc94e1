import { Problems } from "../../errors/problems.js";
import { type FileLocation, type Path, type Problem, Refusal } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";
import type { ParsedSituation } from "../../situation/parseSituation.js";
import { type CellRef, locationOf } from "./sheet.js";

const ITEMS_SHOWN = 5;

/** The problems and warnings of one file. */
export class Findings {
  readonly problems = new Problems();
  private readonly warnings: string[] = [];
  private readonly notes = new Map<string, { shown: Set<string>; more: boolean }>();

  reject(place: CellRef, message: string, field: Path = []): void {
    this.problems.add({ ...problemAt(locationOf(place), message), field });
  }

  warn(message: string): void {
    this.warnings.push(message);
  }

  /** Adds an item to the one warning that lists the first few under `heading`. */
  note(heading: string, item: string): void {
    const note = this.notes.get(heading) ?? { shown: new Set(), more: false };
    this.notes.set(heading, note);
    if (note.shown.size < ITEMS_SHOWN) note.shown.add(item);
    else note.more ||= !note.shown.has(item);
  }

  /** Runs the validator, and joins what it finds, placed in the file, to what was found before. */
  conclude(
    validate: () => ParsedSituation,
    locate: (problem: Problem) => Problem,
  ): ParsedSituation {
    let parsed: ParsedSituation;
    try {
      parsed = validate();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      for (const problem of error.problems) {
        this.problems.add(problem.field.length > 0 ? locate(problem) : problem);
      }
      throw this.problems.refusal();
    }
    this.problems.throwIfAny();
    const notes = [...this.notes].map(
      ([heading, { shown, more }]) =>
        `${heading}: ${[...shown].join("; ")}${more ? "; and more" : ""}.`,
    );
    return { ...parsed, warnings: [...this.warnings, ...notes, ...parsed.warnings] };
  }
}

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
    column && `column ${letters(column)}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function describePlace(place: CellRef): string {
  return describeLocation(locationOf(place));
}

function letters(column: number): string {
  if (column === 0) return "";
  return letters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}
