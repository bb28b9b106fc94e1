import { Problems } from "../errors/problems.js";
import { type Path, Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { readName } from "../helpers/names.js";
import { checkCapacities } from "./checkCapacities.js";
import { costWarnings } from "./costWarnings.js";
import { checkSize } from "./limits.js";
import { type PlayerInput, type PlayerValues, readPlayer } from "./readPlayer.js";
import { scaleToIntegers } from "./scaleToIntegers.js";
import { perSeries, seriesIn } from "./series.js";
import { type Situation, valuesOf } from "./situation.js";
import { ValueReader } from "./valueReader.js";

export interface SituationInput {
  readonly periods?: readonly string[] | null;
  readonly players: readonly PlayerInput[];
}

export interface ParsedSituation {
  readonly situation: Situation;
  /** What was accepted but deserves a look. */
  readonly warnings: readonly string[];
}

/**
 * The one way to make a `Situation`, whatever the input's origin.
 * Throws a `Refusal` with all the problems, their fields relative to `input`.
 */
export function parseSituation(input: SituationInput): ParsedSituation {
  const { situation, warnings } = validate(input);
  return { situation, warnings: [...warnings, ...costWarnings(situation)] };
}

function validate(input: SituationInput): ParsedSituation {
  if (input.players.length === 0) {
    throw Refusal.of("INVALID_INPUT", "The situation has no players. Give at least one.", [
      "players",
    ]);
  }
  const periodCount = input.periods?.length ?? usualDemandLength(input.players);
  if (periodCount === 0) {
    const field = input.periods ? ["periods"] : ["players", 0, "demand"];
    throw Refusal.of(
      "INVALID_INPUT",
      "The situation has no periods. Give at least one, with its demand.",
      field,
    );
  }
  checkSize(input.players.length, periodCount);

  const problems = new Problems();
  const labels = input.periods ?? Array.from({ length: periodCount }, (_, t) => String(t + 1));
  const periods = readDistinctNames(labels, "label of period", (t) => ["periods", t], problems);
  const names = readDistinctNames(
    input.players.map((player) => player.name),
    "name of player",
    (index) => ["players", index, "name"],
    problems,
  );

  const reader = new ValueReader(problems);
  const players = input.players.map((player, index) =>
    readPlayer({ ...player, name: names[index] }, periods, ["players", index], reader, problems),
  );
  const situation = scaleToIntegers(players, periods, problems);
  problems.throwIfAny();
  checkCapacities(situation, problems);
  problems.throwIfAny();
  return { situation, warnings: reader.warnings };
}

/** Like `parseSituation`, for stored values or the outcome of edits or a merge, to which no argument corresponds. */
export function deriveSituation(
  periods: readonly string[],
  players: readonly PlayerInput[],
): Situation {
  try {
    return validate({ periods, players }).situation;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.problems.map((problem) => ({ ...problem, field: [] })));
  }
}

/** A fresh copy of every player's values: the way back from a situation to its input. */
export function playerValues(situation: Situation): PlayerValues[] {
  return situation.players.map((name, player) => ({
    name,
    ...perSeries(seriesIn(situation), (series) => valuesOf(situation, series, player)),
  }));
}

/** The most common length, so that a ragged list is blamed on the odd one out. */
function usualDemandLength(players: readonly PlayerInput[]): number {
  const votes = new Map<number, number>();
  for (const { demand } of players) votes.set(demand.length, (votes.get(demand.length) ?? 0) + 1);
  return [...votes].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

function readDistinctNames(
  given: readonly string[],
  what: string,
  fieldOf: (index: number) => Path,
  problems: Problems,
): string[] {
  const seen = new Set<string>();
  return given.map((raw, index) => {
    const label = `The ${what} ${index + 1}`;
    const name = readName(raw, label, fieldOf(index), problems);
    if (name !== "" && seen.has(name)) {
      problems.invalid(
        `${label}, ${quote(name)}, is already in use. Make each one different.`,
        fieldOf(index),
      );
    }
    seen.add(name);
    return name;
  });
}
