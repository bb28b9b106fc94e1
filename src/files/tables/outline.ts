import { LIMITS } from "../../situation/limits.js";
import { isYear, timelinesOf } from "../periods/timeline.js";
import { isSummary } from "../sheets/labels.js";
import { type Headings, isMeasure } from "./headings.js";
import type { Key } from "./vocabulary.js";

/** One column that holds several keys, as in a compact pivot table: a player, then its periods below it. */
export interface Outline {
  /** From the outermost. Only the rows of the last hold data. */
  readonly levels: readonly Key[];
  /** A total is on no level. */
  readonly levelOf: ReadonlyMap<string, Key>;
}

/** The outline in a column's cells, if they are one. `wanted` has the keys that the table has nowhere else. */
export function outlineOf(
  cells: readonly string[],
  wanted: readonly Key[],
  headings: Headings,
): Outline | undefined {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const isTooVaried = counts.size > 2 * (LIMITS.maxPlayers + LIMITS.maxPeriods);
  if (counts.size === cells.length || counts.get(cells[0]) !== 1 || isTooVaried) return undefined;

  const labels = [...counts.keys()];
  const [timeline] = wanted.includes("period") ? timelinesOf(labels) : [];
  const isCalendar = timeline !== undefined && timeline.unit !== "number";
  const levelOf = new Map<string, Key>();
  labels.forEach((label, at) => {
    if (wanted.includes("series") && isMeasure(headings.of(label))) levelOf.set(label, "series");
    else if (isCalendar && timeline.times[at] !== undefined) levelOf.set(label, "period");
    else if (isCalendar && isYear(label)) levelOf.set(label, "year");
  });

  // Of the rest, those that repeat under a player are not players.
  const hasSeries = [...levelOf.values()].includes("series");
  const inner =
    wanted.includes("period") && !(hasSeries && isCalendar) ? "period" : hasSeries && "series";
  const startsWithPlayer = !levelOf.has(cells[0]);
  for (const label of labels.filter((one) => !levelOf.has(one))) {
    const isInner = inner && startsWithPlayer && counts.get(label) !== 1;
    if (startsWithPlayer || !isSummary(label)) levelOf.set(label, isInner ? inner : "player");
  }
  const levels = [...new Set(labels.flatMap((label) => levelOf.get(label) ?? []))];
  const outermost = labels.filter((label) => levelOf.get(label) === levels[0]);
  const isOutline =
    (outermost.length > 1 || levels[0] === "year") &&
    levelOf.get(cells[0]) !== levelOf.get(cells[1]) &&
    levels.every((key) => key === "year" || wanted.includes(key));
  return isOutline ? { levels, levelOf } : undefined;
}
