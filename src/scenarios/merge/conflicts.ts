import { hash } from "node:crypto";
import { Refusal } from "../../errors/refusal.js";
import { count, quote } from "../../errors/wording.js";
import { lazy } from "../../helpers/lazy.js";
import { type Series, SERIES_TABLE } from "../../situation/series.js";

export type MergeSide = "TARGET" | "SOURCE";

export const MERGE_SIDES: readonly MergeSide[] = ["TARGET", "SOURCE"];

export type ConflictKind = "VALUE" | "REMOVAL" | "RENAME" | "MISSING_VALUES" | "PERIOD_ORDER";

export interface Disagreement {
  readonly kind: ConflictKind;
  readonly player?: string;
  readonly period?: string;
  readonly series?: Series;
  readonly base?: number;
  readonly target?: number;
  readonly source?: number;
  readonly targetName?: string;
  readonly sourceName?: string;
}

export interface MergeConflict extends Disagreement {
  readonly key: string;
  readonly settledBy: readonly MergeSide[];
  readonly choice?: MergeSide;
}

/** How the person who merges settles conflicts: one by one, and the rest by `prefer`. */
export interface Resolution {
  readonly prefer?: MergeSide | null;
  readonly choices?: readonly { readonly key: string; readonly side: MergeSide }[] | null;
}

const MAX_LISTED = 1000;

/** A merge that a person has to settle. */
export class MergeRefusal extends Refusal {
  constructor(
    readonly conflicts: readonly MergeConflict[],
    total: number,
  ) {
    const [first] = conflicts;
    const message = `The merge has ${count(total, "conflict")}, so nothing was saved. ${explain(first)} ${advise(first)}`;
    super([{ code: "MERGE_CONFLICT", message, field: [] }]);
  }
}

/** The conflicts of one merge. Counts them all, and keeps a thousand that are open and as many that are not. */
export class Conflicts {
  readonly listed: MergeConflict[] = [];
  readonly counts = { open: 0, settled: 0 };
  private readonly choices: ReadonlyMap<string, MergeSide>;
  private readonly usedChoices = new Set<string>();

  constructor(private readonly resolution: Resolution = {}) {
    this.choices = new Map(resolution.choices?.map(({ key, side }) => [key, side]));
  }

  /**
   * Records a conflict, and gives the side that wins it, if any. `subject` goes into its key with the
   * values at stake, so that a choice never applies to what its maker has not seen.
   */
  settle(
    conflict: Disagreement,
    subject: readonly string[],
    settledBy = MERGE_SIDES,
  ): MergeSide | undefined {
    const key = lazy(() => keyOf(conflict, subject));
    const wanted = this.wanted(key);
    const choice = settledBy.find((side) => side === wanted);
    if (this.counts[choice ? "settled" : "open"]++ < MAX_LISTED) {
      this.listed.push({ ...conflict, key: key(), settledBy, choice });
    }
    return choice;
  }

  throwIfOpen(): void {
    const open = this.listed.filter(({ choice }) => !choice);
    if (open.length > 0) throw new MergeRefusal(open, this.counts.open);
  }

  get warnings(): string[] {
    const unused = this.choices.size - this.usedChoices.size;
    if (unused === 0) return [];
    return [
      `${count(unused, "choice")} matched no conflict of this merge. The versions may have changed since the preview.`,
    ];
  }

  private wanted(key: () => string): MergeSide | null | undefined {
    const chosen = this.choices.size > 0 ? this.choices.get(key()) : undefined;
    if (chosen) this.usedChoices.add(key());
    return chosen ?? this.resolution.prefer;
  }
}

function keyOf(
  { kind, series, target, source, targetName, sourceName }: Disagreement,
  subject: readonly string[],
): string {
  const parts = [kind, ...subject, series, target, source, targetName, sourceName];
  return hash("sha256", parts.join("\t"), "base64url").slice(0, 22);
}

export function explain(conflict: Disagreement): string {
  const { kind, player, period, series, target, source, targetName, sourceName } = conflict;
  const [who, when] = [player, period].map((name) => quote(name ?? ""));
  const [noun, name] = player ? ["player", who] : ["period", when];
  switch (kind) {
    case "VALUE":
      return `The ${series && SERIES_TABLE[series].label} of ${who} in period ${when} is ${target} in the target and ${source} in the source.`;
    case "REMOVAL":
      return targetName && sourceName
        ? `One side changed ${noun} ${name}, and the other removed it and added another of that name.`
        : `The ${targetName ? "source" : "target"} removed ${noun} ${name}, which the other side changed.`;
    case "RENAME":
      return targetName && sourceName
        ? `In place of ${noun} ${name}, the target has ${quote(targetName)} and the source has ${quote(sourceName)}.`
        : `Each side gave the name ${name} to a different ${noun}.`;
    case "MISSING_VALUES":
      return `Neither side has values for ${who} in period ${when}.`;
    case "PERIOD_ORDER":
      return `The two sides do not settle where period ${when} stands.`;
  }
}

function advise({ kind, settledBy }: MergeConflict): string {
  if (settledBy.length === MERGE_SIDES.length) return "Choose a side with prefer or choices.";
  if (kind === "RENAME") return "Rename one of them, then merge.";
  return kind === "PERIOD_ORDER"
    ? "Give both the same order of periods, then merge."
    : "Add that player or period on the side that lacks it, then merge.";
}
