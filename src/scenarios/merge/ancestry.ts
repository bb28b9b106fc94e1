import type { ScenarioVersion } from "../../db/database.js";
import type { Join } from "../snapshot.js";

export type VersionKey = Pick<ScenarioVersion, "scenarioId" | "number">;

/** `target` took in `source`, a version of the other scenario: by being forked from it, or by a merge. */
export interface Link {
  readonly target: VersionKey;
  readonly source: VersionKey;
  /** For a merge, its list of `Join`s, as JSON. */
  readonly joins?: unknown;
}

/** Tells which versions of a fork and its origin descend from which, to find a merge's base. */
export class Ancestry {
  constructor(private readonly links: readonly Link[]) {}

  /** The identities that the merges between the two have joined. */
  get joins(): Join[] {
    return this.links.flatMap(({ joins = [] }) => joins as Join[]);
  }

  /** Whether `version` has taken in `other`, a version of the other scenario. */
  includes(version: VersionKey, other: VersionKey): boolean {
    return (this.newestTakenIn(version)?.number ?? 0) >= other.number;
  }

  /**
   * The newest common ancestors of a version of each scenario. There are two only after merges
   * that crossed, each side taking in the other at once.
   */
  commonAncestors(one: VersionKey, other: VersionKey): VersionKey[] {
    if (this.includes(one, other)) return [other];
    if (this.includes(other, one)) return [one];
    const found = [this.newestTakenIn(one), this.newestTakenIn(other)].filter(
      (version) => version !== undefined,
    );
    if (found.length < 2) return found;
    if (this.includes(found[0], found[1])) return [found[0]];
    return this.includes(found[1], found[0]) ? [found[1]] : found;
  }

  private newestTakenIn({ scenarioId, number }: VersionKey): VersionKey | undefined {
    return this.links
      .filter(({ target }) => target.scenarioId === scenarioId && target.number <= number)
      .map(({ source }) => source)
      .sort((a, b) => a.number - b.number)
      .at(-1);
  }
}
