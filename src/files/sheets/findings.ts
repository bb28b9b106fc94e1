import { Problems } from "../../errors/problems.js";
import { type FileLocation, type Path, type Problem, Refusal } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";
import type { ParsedSituation } from "../../situation/parseSituation.js";
import { type FileReading, MAX_LISTED } from "../fileReading.js";
import { describeLocation, problemAt } from "./places.js";
import { type CellRef, locationOf } from "./sheet.js";

const ITEMS_SHOWN = 5;

// Reasons for leaving something out that several steps have.
export const TOTALS = "totals";
export const NOT_MODELLED = "what is not modelled, and so has no part in the bill";

/** The problems and warnings of one file, and how it was read. */
export class Findings {
  readonly problems = new Problems();
  readonly reading: FileReading = {
    columns: [],
    seriesNames: [],
    players: [],
    periods: [],
    leftOut: [],
    rows: [],
  };
  /** What has numbers and was not understood, and so might be a series that seems to be missing. */
  readonly unrecognised = new Set<string>();
  private readonly outranked = new Set<string>();
  private readonly messages: string[] = [];
  private readonly notes = new Map<string, { shown: Set<string>; more: boolean; advice: string }>();

  get warnings(): string[] {
    const notes = [...this.notes].map(([heading, { shown, more, advice }]) =>
      `${heading}: ${[...shown].join("; ")}${more ? "; and more" : ""}. ${advice}`.trim(),
    );
    return [...this.messages, ...notes];
  }

  reject(place: CellRef, message: string, field: Path = []): void {
    this.problems.add({ ...problemAt(locationOf(place), message), field });
  }

  /** Like `reject`, where reading cannot go on. */
  refusal(location: FileLocation, message: string, field: Path = []): Refusal {
    this.problems.add({ ...problemAt(location, message), field });
    return this.problems.refusal();
  }

  warn(message: string): void {
    this.messages.push(message);
  }

  /** Adds an item to the one warning that lists the first few under `heading`. */
  note(heading: string, item: string, advice = ""): void {
    const note = this.notes.get(heading) ?? { shown: new Set(), more: false, advice };
    this.notes.set(heading, note);
    if (note.shown.size < ITEMS_SHOWN) note.shown.add(item);
    else note.more ||= !note.shown.has(item);
  }

  /** Notes something that is not read. `reason` is a plural, such as "totals". */
  leaveOut(reason: string, text: string, location: FileLocation, advice?: string): void {
    const { leftOut } = this.reading;
    if (leftOut.length < MAX_LISTED) leftOut.push({ reason, text, location });
    for (const column of location.column ? this.reading.columns : []) {
      const { sheet, row, column: index } = column.location;
      column.isRead &&=
        sheet !== location.sheet || index !== location.column || row !== (location.row ?? row);
    }
    const place = (location.row ?? location.column) && describeLocation(location);
    const item = place ? `${place}${text && ` (${quote(text)})`}` : quote(text);
    this.note(`Ignored ${reason}`, item, advice);
  }

  /** Notes a heading that is not read, because another names the same series more clearly. */
  prefer(winner: string, loser: string): void {
    if (this.outranked.has(loser)) return;
    this.outranked.add(loser);
    this.note(
      "Ignored a heading in favour of a clearer one",
      `${quote(loser)} for ${quote(winner)}`,
    );
    for (const one of [...this.reading.columns, ...this.reading.seriesNames]) {
      one.isRead &&= one.heading !== loser;
    }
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
    const { players, periods } = parsed.situation;
    Object.assign(this.reading, { players, periods });
    return { ...parsed, warnings: [...this.warnings, ...parsed.warnings] };
  }
}

/** The first few texts, quoted. */
export function listOf(texts: Iterable<string>, most = 6): string {
  const all = [...texts];
  return all.slice(0, most).map(quote).join(", ") + (all.length > most ? ", …" : "");
}
