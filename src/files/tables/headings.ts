import type { Problems } from "../../errors/problems.js";
import { quote } from "../../errors/wording.js";
import { SERIES, SERIES_TABLE } from "../../situation/series.js";
import { MEANINGS } from "../fileReading.js";
import { type Cell, textOf } from "../sheets/sheet.js";
import { UNITS } from "../sheets/units.js";
import { wordsOf } from "../sheets/words.js";
import { AGGREGATE, DOUBTFUL_WORDS, type Kind, LINKS, type Measure, WORDS } from "./vocabulary.js";

export interface ColumnMapping {
  readonly heading: string;
  readonly meaning: string;
}

export interface Meaning<Of extends Kind = Kind> {
  readonly kind: Of;
  /** Of two headings with one kind, the lower rank wins. */
  readonly rank: number;
  /** The heading as it is written. */
  readonly text: string;
}

const MAPPED = -1;
const DOUBTFUL = 100;
const LONGEST_HEADING = 100;
const MAX_REMEMBERED = 50_000;

const MEASURES: ReadonlySet<Kind> = new Set([...SERIES, "openingStock"] as const);

/** What pandas calls a column that it read without a heading. */
const UNNAMED = /^Unnamed: 0(?:\.\d)?$/;
const BRACKETED = /[([{].*[)\]}]/gs;
const CONNECTOR = /^(?:per|pro|par|por|je|in|by)$/;
const FILLER = /^(?:units?|period|qty|quantity|sum|mean|avg|name|id|code|number|no|nr)$/;
const SQUASHED_FILLER =
  /^unit|(?:(?:per)?units?|per(?:period|day|week|month)|name|id|number|no|qty)+$/g;
const TITLE_FILLER =
  /(?<!\p{L})(?:table|tabelle|sheet|data|inputs?|plan|pivot|by .*)(?!\p{L})|\d+/giu;

const DICTIONARY = new Map<string, Omit<Meaning, "text">>();
for (const series of SERIES) DICTIONARY.set(series.toLowerCase(), { kind: series, rank: 0 });
for (const [first, table] of [
  [DOUBTFUL, DOUBTFUL_WORDS],
  [0, WORDS],
] as const) {
  for (const [kind, ranks] of Object.entries(table)) {
    ranks.forEach((words, rank) => {
      const entry = { kind: kind as Kind, rank: first + rank };
      for (const word of wordsOf(words)) DICTIONARY.set(word, entry);
    });
  }
}

export function isMeasure(meaning?: Meaning): meaning is Meaning<Measure> {
  return meaning !== undefined && MEASURES.has(meaning.kind);
}

export const isDoubtful = ({ rank }: Meaning): boolean => rank >= DOUBTFUL;
export const isMapped = (meaning?: Meaning): boolean => meaning?.rank === MAPPED;

export function isMoney(measure: Measure): boolean {
  return measure !== "openingStock" && SERIES_TABLE[measure].unit === "money";
}

export function labelOfMeasure(measure: Measure): string {
  return measure === "openingStock" ? "opening stock" : SERIES_TABLE[measure].label;
}

/** How a message tells the user to map a heading. */
export function mapOption(meaning: string, heading = "HEADING"): string {
  return `columns (--column ${quote(`${heading}=${meaning}`)})`;
}

/** The form in which an option's heading or value is compared with a cell. */
export function comparable(text: string): string {
  return text.normalize().toLowerCase().replace(/\s+/g, " ").trim();
}

/** What headings stand for: what the user says, or else what their words do. */
export class Headings {
  private readonly mappings = new Map<string, Kind>();
  private readonly matched = new Set<string>();
  private readonly remembered = new Map<string, Meaning | undefined>();

  constructor(
    private readonly given: readonly ColumnMapping[],
    problems: Problems,
  ) {
    given.forEach(({ heading, meaning }, index) => {
      const kind = understand(meaning)?.kind;
      if (!kind) {
        const message = `The meaning ${quote(meaning)} is not known. Choose from ${MEANINGS.join(", ")}.`;
        problems.invalid(message, ["columns", index, "meaning"]);
      } else if ((this.mappings.get(comparable(heading)) ?? kind) !== kind) {
        problems.invalid(`${quote(heading)} is given two meanings. Keep one.`, ["columns", index]);
      } else this.mappings.set(comparable(heading), kind);
    });
  }

  of(cell?: Cell): Meaning | undefined {
    const text = textOf(cell);
    if (text === "") return undefined;
    if (this.remembered.has(text)) return this.remembered.get(text);
    const meaning = this.mapped(text) ?? understand(text);
    if (this.remembered.size < MAX_REMEMBERED) this.remembered.set(text, meaning);
    return meaning;
  }

  /** Of a sheet's name or a table's title, such as "2. Demand 2025 - Table 1". */
  ofTitle(text = ""): Meaning | undefined {
    const meaning = this.of(text) ?? understand(text.replace(TITLE_FILLER, " "));
    return meaning && { ...meaning, text };
  }

  /** Of a heading that needs the one above it, as "Storage" under "Capacity" does. */
  ofBoth(upper: string, lower: string): Meaning | undefined {
    if (upper === "" || lower === "" || upper.length + lower.length > LONGEST_HEADING) {
      return undefined;
    }
    const entry = lookUp([upper, lower].flatMap((text) => wordsOf(text.replace(BRACKETED, " "))));
    const meaning = entry && { ...entry, text: `${upper} ${lower}` };
    return isMeasure(meaning) && meaning.kind !== "demand" ? meaning : undefined;
  }

  mapped(text: string): Meaning | undefined {
    const kind = this.mappings.size > 0 && this.mappings.get(comparable(text));
    if (!kind) return undefined;
    this.matched.add(comparable(text));
    return { kind, rank: MAPPED, text };
  }

  /** A misspelt mapping would otherwise do nothing, in silence. */
  reportUnmatched(problems: Problems): void {
    this.given.forEach(({ heading }, index) => {
      if (this.matched.has(comparable(heading))) return;
      const message = `The file has no heading ${quote(heading)}. Check its spelling in columns (--column).`;
      problems.invalid(message, ["columns", index, "heading"]);
    });
  }
}

/** What a heading stands for, whatever its case, spacing, plural, unit or pivot table's prefix. */
function understand(text: string): Meaning | undefined {
  if (text.length > LONGEST_HEADING || !/\p{L}/u.test(text)) return undefined;
  if (UNNAMED.test(text)) return { kind: "rowLabels", rank: 0, text };
  const field = text.replace(AGGREGATE, "");
  const all = wordsOf(field);
  const words = wordsOf(field.replace(BRACKETED, " "));
  let entry = lookUp(all) ?? lookUp(words);
  const isExact = entry !== undefined;
  const isCode = /^(?:id|code|number|no|nr)$/.test(words.at(-1) ?? "");
  let hasUnit = false;
  if (CONNECTOR.test(words.at(-1) ?? "")) words.length = 0;
  while (!entry && words.length > 1) {
    const last = words.pop() as string;
    if (!FILLER.test(last) && !CONNECTOR.test(last) && !UNITS.has(last)) words.length = 0;
    hasUnit ||= UNITS.has(last);
    entry = lookUp(words);
  }
  entry ??= lookUp([all.join("").replace(SQUASHED_FILLER, "")]);
  if (!entry) return undefined;

  const meaning = { ...entry, text };
  if (!isMeasure(meaning)) {
    // "Plant name" is a better name than "Plant code", and "Plant T" is a plant.
    const penalty = isExact ? 0 : isCode ? 0.2 : 0.1;
    const isName = hasUnit && entry.kind !== "notModelled" && entry.kind !== "value";
    return isName ? undefined : { ...meaning, rank: entry.rank + penalty };
  }
  const hasCurrency = all.some((word) => UNITS.get(word)?.dimension === "currency");
  if (!hasCurrency) return meaning;
  // A currency settles that "Production (€/t)" is a cost, and puts "Demand (€)" in doubt.
  const rank = isMoney(meaning.kind) ? Math.min(entry.rank, DOUBTFUL - 1) : 2 * DOUBTFUL;
  return { ...meaning, rank };
}

function lookUp(words: readonly string[]): Omit<Meaning, "text"> | undefined {
  const word = words.filter((one, at) => !LINKS.has(one) || at === words.length - 1).join("");
  const singular = word.replace(/ies$/, "y").replace(/s$/, "");
  return (
    DICTIONARY.get(word) ??
    DICTIONARY.get(singular) ??
    (/^unit./.test(word) ? DICTIONARY.get(singular.slice(4)) : undefined)
  );
}
