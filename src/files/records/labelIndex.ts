import { quote } from "../../errors/wording.js";
import { type Findings, TOTALS } from "../sheets/findings.js";
import { isErrorValue, isEscaped, isSummary, type Label, nameIn } from "../sheets/labels.js";
import { cellAt, type CellRef, locationOf } from "../sheets/sheet.js";
import { wordsOf } from "../sheets/words.js";
import { type Headings, mapOption } from "../tables/headings.js";

export const STRANGERS = "labels of another kind than the periods";
export const HOW_TO_KEEP = `If one belongs in the situation, keep it with ${mapOption("keep", "LABEL")}.`;

export interface IndexedLabel extends Label {
  /** Whether it stands, whatever it looks like: by an apostrophe, by the option `columns`, or in an export. */
  readonly isKept: boolean;
}

/** Ends a message about a label that lacks a value: the likeliest cause is another spelling of it. */
export function spellingAdvice({ text }: Label, labels: readonly Label[]): string {
  const letters = wordsOf(text).join("");
  const twin = labels.find(
    (other) => other.text !== text && wordsOf(other.text).join("") === letters,
  );
  return twin ? `spell ${quote(text)} and ${quote(twin.text)} alike.` : "correct the spelling.";
}

/** Numbers the distinct players or periods of a file in order of first appearance. */
export class LabelIndex {
  labels: IndexedLabel[] = [];
  private readonly byName = new Map<string, number>();
  private readonly byText = new Map<string, number | undefined>();

  constructor(
    private readonly what: "player" | "period",
    private readonly headings: Headings,
    private readonly findings: Findings,
  ) {}

  /** The position of the label with this text in its cell. Undefined if it is left out. */
  find(text: string): number | undefined {
    return this.byText.has(text) ? this.byText.get(text) : this.byName.get(nameIn(text));
  }

  knows(text: string): boolean {
    return this.byText.has(text);
  }

  add(text: string, place: CellRef, isExported = false): void {
    if (this.knows(text)) return;
    this.byText.set(text, undefined);
    const { what, findings } = this;
    const cell = cellAt(place);
    const mapped = this.headings.mapped(text)?.kind;
    const isKept = isExported || mapped === "keep" || isEscaped(text);
    if (typeof cell === "object" && cell.kind === "uncomputed") {
      findings.reject(
        place,
        `The ${what} is a formula without a saved result. Recalculate the workbook in a spreadsheet, and save it.`,
      );
    } else if (isErrorValue(text)) {
      findings.reject(place, `The ${what} is ${quote(text)}, an error. Correct the formula.`);
    } else if (mapped === "ignore") {
      findings.leaveOut(`${what}s, as asked`, text, locationOf(place));
    }
    // A firm may be called Total, but no period is.
    else if (what === "period" && !isKept && isSummary(text)) {
      findings.leaveOut(TOTALS, text, locationOf(place));
    } else {
      const name = nameIn(text);
      if (!this.byName.has(name)) {
        this.byName.set(name, this.labels.push({ text: name, place, isKept }) - 1);
      }
      this.byText.set(text, this.byName.get(name));
    }
  }

  /** `becomes` gives each label's own position, that of an earlier one which it stands for, or none to forget it. */
  reduce(becomes: (label: IndexedLabel, position: number) => number | undefined): void {
    const before = this.labels;
    const targets = before.map(becomes);
    this.labels = before.filter((_, position) => targets[position] === position);
    this.byName.clear();
    this.labels.forEach(({ text }, position) => this.byName.set(text, position));
    for (const [text, position] of this.byText) {
      const target = position === undefined ? undefined : targets[position];
      this.byText.set(
        text,
        target === undefined ? undefined : this.byName.get(before[target].text),
      );
    }
  }
}
