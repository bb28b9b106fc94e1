import { quote } from "../../errors/wording.js";
import { snakeCase } from "../../situation/series.js";
import type { TimeUnit } from "../periods/timeline.js";
import { type Findings, listOf } from "../sheets/findings.js";
import { textOf } from "../sheets/sheet.js";
import { type Dimension, UNITS } from "../sheets/units.js";
import { wordsOf } from "../sheets/words.js";
import { ASSUMED_DEMAND } from "../tables/chooseParts.js";
import { distinctIn } from "../tables/columns.js";
import { isDoubtful, isMoney, labelOfMeasure, mapOption } from "../tables/headings.js";
import type { Source } from "./records.js";

/** Warns of headings that may mean something else, and of units that disagree. Units are never applied. */
export function checkHeadings(
  sources: readonly Source[],
  periodLength: TimeUnit | undefined,
  findings: Findings,
): void {
  const meanings = new Map(sources.map(({ meaning }) => [meaning.text, meaning]));
  for (const meaning of meanings.values()) {
    const { kind, text } = meaning;
    if (meaning === ASSUMED_DEMAND) {
      findings.warn("Took the numbers by player and period for the demand, as nothing names them.");
    } else if (isDoubtful(meaning)) {
      findings.note(
        isMoney(kind)
          ? "Took headings that may be quantities for costs per unit"
          : "Took headings that may mean something else for quantities",
        `${quote(text)} as the ${labelOfMeasure(kind)}`,
        `Confirm or change that with ${mapOption(snakeCase(kind), text)}.`,
      );
    }
  }

  // Units stand in headings, in a row below them, or in a column of their own.
  const tables = new Set(sources.map(({ table }) => table));
  const texts = new Set([
    ...meanings.keys(),
    ...[...tables].flatMap(({ values, extraRows }) =>
      values
        .filter(({ label }) => !label)
        .flatMap(({ column }) => extraRows.map(({ cells }) => textOf(cells[column.index]))),
    ),
    ...[...tables].flatMap(({ columns }) =>
      columns.filter(({ meaning }) => meaning?.kind === "unit").flatMap(distinctIn),
    ),
  ]);
  const found: Record<Dimension, Map<string, string>> = {
    currency: new Map(),
    quantity: new Map(),
    time: new Map(),
    scale: new Map(),
  };
  for (const text of texts) {
    for (const word of wordsOf(text.replace(/\bp\.a\./i, "pa"))) {
      const unit = UNITS.get(word);
      if (unit?.dimension === "scale") {
        findings.note("Read the numbers as they stand, without applying the unit of", quote(text));
      } else if (unit && !found[unit.dimension].has(unit.name)) {
        found[unit.dimension].set(unit.name, text);
      }
    }
  }

  const length = periodLength === "weekday" ? "day" : periodLength;
  const isKnown = length !== undefined && length !== "number" && length !== "period";
  for (const [name, text] of found.time) {
    if (isKnown ? name === length : found.time.size === 1 && name !== "year") continue;
    findings.warn(
      `The units differ: ${quote(text)} is per ${name}, but is read as per period. Convert it if a period is not a ${name}.`,
    );
  }
  for (const units of [found.currency, found.quantity].filter(({ size }) => size > 1)) {
    findings.warn(
      `The units differ between ${listOf(new Set(units.values()))}, and nothing is converted. Use one unit throughout.`,
    );
  }
}
