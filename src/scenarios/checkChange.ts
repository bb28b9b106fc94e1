import type { Queryable, Scenario, ScenarioVersion } from "../db/database.js";
import { type Path, Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { contentHashes, sha256 } from "./contentHash.js";
import type { Resolution } from "./merge/conflicts.js";
import type { Join, Snapshot } from "./snapshot.js";

/** What a commit or a restore asked for, by which a repeat is recognised. */
export interface Request {
  readonly hash: string;
  /** The hash of `prefer` and `choices`. They count only if there were conflicts to settle. */
  readonly resolution: string;
  readonly hadConflicts?: boolean;
}

export interface Change {
  readonly kind: "VERSION_COMMITTED" | "VERSION_RESTORED" | "VERSION_MERGED";
  readonly snapshot: Snapshot;
  readonly message: string;
  /** The number of the version that the change was made from. Errors about it point to `baseField`. */
  readonly base: number;
  readonly baseField: Path;
  readonly request?: Request;
  /** For a merge, the other scenario's version, recorded so that later merges start from it. */
  readonly merged?: { readonly sourceId: number; readonly joins: Join[] };
}

/** The version that a change gives without saving one. */
export interface Existing {
  readonly version: ScenarioVersion;
  readonly isRepeat: boolean;
}

export function requestOf(
  base: number,
  { situation }: Snapshot,
  { prefer, choices }: Resolution = {},
): Request {
  return {
    hash: sha256([`${base} ${contentHashes(situation).whole}`]),
    resolution: sha256([JSON.stringify([prefer, choices ?? []])]),
  };
}

/**
 * What saving and previewing both check. Gives the version that the author got for this request
 * before, or the latest if it has this content. Otherwise the change must be made from the latest.
 */
export async function checkChange(
  db: Queryable,
  authorId: number,
  scenario: Scenario,
  { request, snapshot, base, baseField }: Change,
): Promise<Existing | undefined> {
  const scenarioId = scenario.id;
  const repeated =
    request &&
    (await db.commitRequest.findFirst({
      where: {
        scenarioId,
        authorId,
        hash: request.hash,
        resolution: { in: [request.resolution, ""] },
      },
      orderBy: { versionId: "asc" },
      include: { version: true },
    }));
  if (repeated) return { version: repeated.version, isRepeat: true };

  const contentHash = contentHashes(snapshot.situation).whole;
  const version = await db.scenarioVersion.findFirst({
    where: { scenarioId, number: scenario.latestNumber, contentHash },
  });
  if (version) return { version, isRepeat: false };
  if (base !== scenario.latestNumber) throw versionConflict(scenario, base, baseField);
  return undefined;
}

export function versionConflict(
  { name, latestNumber }: Scenario,
  base: number,
  field: Path,
): Refusal {
  const message =
    `The latest version of ${quote(name)} is ${latestNumber}, not ${base}. ` +
    `Look at what has changed, and work from version ${latestNumber}.`;
  return Refusal.of("VERSION_CONFLICT", message, field);
}
