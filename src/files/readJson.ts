import { type Path, type Problem, Refusal } from "../errors/refusal.js";
import { printable, quote } from "../errors/wording.js";
import { checkSize } from "../situation/limits.js";
import { type ParsedSituation, parseSituation } from "../situation/parseSituation.js";
import type { PlayerInput } from "../situation/readPlayer.js";
import { perSeries, REQUIRED_SERIES } from "../situation/series.js";
import { countOf } from "./countOf.js";
import { MAX_CELLS } from "./limits.js";
import { type Findings, problemAt } from "./sheets/findings.js";
import { textCell } from "./sheets/sheet.js";

type Scalar = string | number;

// Enough for the largest situation, even if all its names are made of brackets.
const MAX_CONTAINERS_AND_KEYS = 4_200_000;

/** Reads the shape of `SituationInput`. A problem is placed by its path, such as `players[1].name`. */
export function readJson(text: string, findings: Findings): ParsedSituation {
  const report = (path: Path, message: string): void => {
    findings.problems.invalid(`At ${describePath(path)}: ${message}`, []);
  };
  const fieldsOf = (value: unknown, known: string[], path: Path): Record<string, unknown> => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      report(path, `Give an object with ${known.join(", ")}.`);
      throw findings.problems.refusal();
    }
    for (const key of Object.keys(value)) {
      if (!known.includes(key)) findings.note("Ignored unknown fields", quote(key));
    }
    return value as Record<string, unknown>;
  };
  // As in GraphQL, a single value stands for a list of one.
  const listOf = (value: unknown, what: string, path: Path): Scalar[] => {
    const list: unknown[] = Array.isArray(value) ? value : [value];
    if (list.every(isScalar)) return list;
    const index = list.findIndex((item) => !isScalar(item));
    if (list === value) report([...path, index], `Give a ${what}.`);
    else report(path, `Give a list of ${what}s.`);
    return [];
  };
  const playerOf = (value: unknown, index: number): PlayerInput => {
    const path = ["players", index];
    const fields = fieldsOf(value, ["name", ...REQUIRED_SERIES], path);
    if (!isScalar(fields.name)) report([...path, "name"], "Give the player a name.");
    return {
      name: isScalar(fields.name) ? textCell(String(fields.name)) : "",
      ...perSeries(REQUIRED_SERIES, (series) =>
        listOf(fields[series], "number", [...path, series]),
      ),
    };
  };

  const root = fieldsOf(parseJson(text), ["periods", "players"], []);
  if (!Array.isArray(root.players)) report(["players"], "Give a list of players.");
  const entries: unknown[] = Array.isArray(root.players) ? root.players : [];
  const labels =
    (root.periods ?? null) === null ? null : listOf(root.periods, "label", ["periods"]);
  checkSize(entries.length, labels?.length ?? 1);
  const input = { periods: labels?.map(String).map(textCell), players: entries.map(playerOf) };
  findings.problems.throwIfAny();

  return findings.conclude(
    () => parseSituation(input),
    (problem): Problem => ({
      ...problem,
      message: `At ${describePath(problem.field)}: ${problem.message}`,
      field: [],
    }),
  );
}

function parseJson(text: string): unknown {
  if (countOf("[{:", text) > MAX_CONTAINERS_AND_KEYS || countOf(",", text) > MAX_CELLS) {
    throw Refusal.of(
      "LIMIT_EXCEEDED",
      "The file holds more than the largest situation does. Keep only periods and players in it.",
    );
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message: reason } = error as SyntaxError;
    const [cause, position] = reason.split(/(?: in JSON)? at position /);
    const message = `The JSON is not valid (${printable(cause.replace(/\s+/g, " "))}). Correct its syntax.`;
    if (!position) throw Refusal.of("INVALID_INPUT", message);
    const row = countOf("\n", text.slice(0, parseInt(position))) + 1;
    throw new Refusal([problemAt({ row }, message)]);
  }
}

function isScalar(value: unknown): value is Scalar {
  return typeof value === "string" || typeof value === "number";
}

function describePath(path: Path): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return steps.join("").slice(1) || "the top level";
}
