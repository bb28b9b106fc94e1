import { type Path, type Problem, Refusal } from "../errors/refusal.js";
import { printable, quote } from "../errors/wording.js";
import { checkSize } from "../situation/limits.js";
import { type ParsedSituation, parseSituation } from "../situation/parseSituation.js";
import { SERIES } from "../situation/series.js";
import { countOf } from "./countOf.js";
import { isObject, jsonTable } from "./jsonTable.js";
import { MAX_CELLS } from "./limits.js";
import { forbidWhatHasNoCost } from "./missingCosts.js";
import { orderPeriods } from "./periods/orderPeriods.js";
import { type ReadOptions, readSheets } from "./readSheets.js";
import type { PlayerDraft, Value } from "./records/playerReader.js";
import { type Findings, NOT_MODELLED } from "./sheets/findings.js";
import { problemAt } from "./sheets/places.js";
import { textCell } from "./sheets/sheet.js";
import { type Headings, isDoubtful, isMeasure } from "./tables/headings.js";

// Enough for the largest situation, even if all its names are made of brackets.
const MAX_CONTAINERS_AND_KEYS = 4_200_000;
/** Python writes these, although JSON has no such numbers. */
const NOT_FINITE = /(?<![\w"])(?:NaN|Infinity)(?=\s*[,\]}])/g;
const NUMBERED_KEY = /"(?<!\\")(\d\d?)"(?=\s*:)/g;
const BETWEEN_RECORDS = /\}[ \t\r]*\n\s*(?=\{)/g;

/** Reads a table, or else the shape of `SituationInput`. */
export function readJson(text: string, options: ReadOptions, findings: Findings): ParsedSituation {
  if (countOf("[{:", text) > MAX_CONTAINERS_AND_KEYS || countOf(",", text) > MAX_CELLS) {
    throw Refusal.of(
      "LIMIT_EXCEEDED",
      "The file holds more than the largest situation does. Keep only periods and players in it.",
    );
  }
  // JavaScript would sort a record's keys 11, 12, 1, 2, unless they are padded. Cells are trimmed.
  const json = parseJson(/^\s*\[/.test(text) ? text.replace(NUMBERED_KEY, '"$1 "') : text);
  const table = jsonTable(json);
  if (table) return readSheets([table], options, findings);
  if (options.only.length > 0) {
    throw Refusal.of(
      "INVALID_INPUT",
      "This JSON has no rows to pick from. Leave out only (--only).",
      ["only"],
    );
  }
  findings.reading.layout = "SITUATION";
  return readSituation(
    Array.isArray(json) && json.length > 0 ? { players: json } : json,
    options.headings,
    findings,
  );
}

/** A problem is placed by its path, such as `players[1].name`. */
function readSituation(json: unknown, headings: Headings, findings: Findings): ParsedSituation {
  const report = (path: Path, message: string): void => {
    findings.problems.invalid(`At ${describePath(path)}: ${message}`, []);
  };
  const fieldsOf = (value: unknown, known: string[], path: Path): Record<string, unknown> => {
    if (isObject(value)) return value;
    report(path, `Give an object with ${known.join(", ")}.`);
    throw findings.problems.refusal();
  };
  // As in GraphQL, a single value stands for a list of one.
  const listOf = (value: unknown, what: string, path: Path): Value[] => {
    const list: unknown[] = Array.isArray(value) ? value : [value];
    const index = list.findIndex((item) => !isScalar(item) && (item !== null || what === "label"));
    if (index < 0) return list as Value[];
    if (list === value) report([...path, index], `Give a ${what}.`);
    else report(path, `Give a list of ${what}s.`);
    return [];
  };
  const playerOf = (value: unknown, index: number): PlayerDraft => {
    const path = ["players", index];
    const { name, ...fields } = fieldsOf(value, ["name", "demand", "productionCost"], path);
    // R writes a single text as a list of one.
    const [text, ...more] = [name].flat();
    if (!isScalar(text) || more.length > 0) report([...path, "name"], "Give the player a name.");
    const player: PlayerDraft = { name: isScalar(text) ? textCell(String(text)) : "", demand: [] };
    const given = new Set(SERIES.filter((series) => series in fields));
    for (const [key, list] of Object.entries(fields)) {
      const meaning = headings.of(key);
      const series =
        isMeasure(meaning) &&
        !isDoubtful(meaning) &&
        (meaning.kind === "openingStock" ? "receipts" : meaning.kind);
      if (series && (series === key || !given.has(series))) {
        given.add(series);
        const values = listOf(list, "number", [...path, key]);
        player[series] = meaning.kind === "openingStock" ? values.slice(0, 1) : values;
        continue;
      }
      findings.leaveOut(meaning?.kind === "notModelled" ? NOT_MODELLED : "unknown fields", key, {});
      if ((!meaning || isDoubtful(meaning)) && /\d/.test(String([list].flat()[0]))) {
        findings.unrecognised.add(key);
      }
    }
    if (!given.has("demand")) report([...path, "demand"], "Give a list of numbers.");
    return player;
  };

  const { periods, players, ...others } = fieldsOf(json, ["periods", "players"], []);
  for (const key of Object.keys(others)) findings.leaveOut("unknown fields", key, {});
  if (!Array.isArray(players)) report(["players"], "Give a list of players.");
  const entries: unknown[] = Array.isArray(players) ? players : [];
  const labels =
    (periods ?? null) === null
      ? undefined
      : listOf(periods, "label", ["periods"]).map(String).map(textCell);
  checkSize(entries.length, labels?.length ?? 1);
  const drafts = entries.map(playerOf);
  headings.reportUnmatched(findings.problems);
  findings.problems.throwIfAny();
  if (labels?.length) orderPeriods(labels, { isShared: true, isFinal: true }, findings);
  forbidWhatHasNoCost(drafts, findings);

  return findings.conclude(
    () => parseSituation({ periods: labels, players: drafts }),
    (problem): Problem => ({
      ...problem,
      message: `At ${describePath(problem.field)}: ${problem.message}`,
      field: [],
    }),
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const mended = parseLeniently(text);
    if (mended) return mended;
    const { message: reason } = error as SyntaxError;
    const [cause, position] = reason.split(/(?: in JSON)? at position /);
    const message = `The JSON is not valid (${printable(cause.replace(/\s+/g, " "))}). Correct its syntax.`;
    if (!position) throw Refusal.of("INVALID_INPUT", message);
    const row = countOf("\n", text.slice(0, parseInt(position))) + 1;
    throw new Refusal([problemAt({ row }, message)]);
  }
}

/** With Python's NaN and Infinity, or with a record on each line. */
function parseLeniently(text: string): unknown {
  const finite = text.replace(NOT_FINITE, (word) => (word === "NaN" ? "null" : quote(word)));
  const joined = finite.replace(BETWEEN_RECORDS, "},");
  try {
    return JSON.parse(
      joined === finite || !/^\s*\{.*\}\s*$/m.test(finite.slice(0, finite.indexOf("\n")))
        ? finite
        : `[${joined}]`,
    );
  } catch {
    return undefined;
  }
}

function isScalar(value: unknown): value is string | number {
  return typeof value === "string" || typeof value === "number";
}

function describePath(path: Path): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return printable(steps.join("").slice(1, 200)) || "the top level";
}
