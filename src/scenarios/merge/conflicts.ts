import { Refusal } from "../../errors/refusal.js";
import { count, quote } from "../../errors/wording.js";
import { type Series, SERIES_TABLE } from "../../situation/series.js";

export type MergeSide = "TARGET" | "SOURCE";

export type ConflictKind = "VALUE" | "REMOVAL" | "MISSING_VALUES" | "PERIOD_ORDER";

export interface MergeConflict {
  readonly kind: ConflictKind;
  readonly player?: string;
  readonly period?: string;
  readonly series?: Series;
  readonly base?: number;
  readonly target?: number;
  readonly source?: number;
}

const MAX_LISTED = 1000;

/** A merge that a person has to settle. */
export class MergeRefusal extends Refusal {
  constructor(
    readonly conflicts: readonly MergeConflict[],
    total: number,
  ) {
    const message = `The merge has ${count(total, "conflict")}, so nothing was saved. ${explain(conflicts[0])}`;
    super([{ code: "MERGE_CONFLICT", message, field: [] }]);
  }
}

/** Counts every conflict, and keeps the first thousand. */
export class Conflicts {
  private readonly listed: MergeConflict[] = [];
  private total = 0;

  add(conflict: MergeConflict): void {
    if (this.total++ < MAX_LISTED) this.listed.push(conflict);
  }

  throwIfAny(): void {
    if (this.total > 0) throw new MergeRefusal(this.listed, this.total);
  }
}

function explain({ kind, player, period, series, target, source }: MergeConflict): string {
  const [who, when] = [player, period].map((name) => quote(name ?? ""));
  const choose = "Choose a side with prefer.";
  switch (kind) {
    case "VALUE":
      return `The ${series && SERIES_TABLE[series].label} of ${who} in period ${when} is ${target} in the target and ${source} in the source. ${choose}`;
    case "REMOVAL":
      return `One side removed ${player ? `player ${who}` : `period ${when}`}, which the other changed. ${choose}`;
    case "MISSING_VALUES":
      return `Neither side has values for ${who} in period ${when}. Add that player or period on the side that lacks it, then merge.`;
    case "PERIOD_ORDER":
      return `The two sides do not settle where period ${when} stands. Give both the same order of periods, then merge.`;
  }
}
