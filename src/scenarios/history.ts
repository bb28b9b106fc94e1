import type { Queryable, Scenario, ScenarioVersion } from "../db/database.js";
import { type Path, Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { contentHashes } from "./contentHash.js";
import type { Snapshot } from "./snapshot.js";
import type { Workspace } from "./workspace.js";
import { writeVersion } from "./writeVersion.js";

export interface Saved {
  readonly scenario: Scenario;
  readonly version: ScenarioVersion;
  /** Whether `version` is new. */
  readonly saved: boolean;
  readonly warnings?: readonly string[];
}

export interface Change {
  readonly kind: "VERSION_COMMITTED" | "VERSION_RESTORED" | "VERSION_MERGED";
  readonly snapshot: Snapshot;
  readonly message: string;
  /** The number of the version that the change was made from. Errors about it point to `baseField`. */
  readonly base: number;
  readonly baseField: Path;
  /** The change repeats one of the author's versions if that has any of these. The first is stored. */
  readonly requestHashes?: readonly string[];
  /** For a merge, the other scenario's version, recorded so that later merges start from it. */
  readonly mergedVersionId?: number;
}

/**
 * Saves the next version; commits, restores and merges all end here. If this change was saved
 * before, or the latest version has this content, no version is written and that one is returned.
 */
export async function appendVersion(
  workspace: Workspace,
  scenarioId: number,
  change: Change,
): Promise<Saved> {
  const { kind, snapshot, message, requestHashes = [], mergedVersionId } = change;
  const contentHash = contentHashes(snapshot.situation).whole;
  const authorId = workspace.caller.id;

  const outcome = await withHistoryLock(workspace, scenarioId, async (tx, scenario) => {
    const repeated = await tx.scenarioVersion.findFirst({
      where: { scenarioId, authorId, requestHash: { in: [...requestHashes] } },
    });
    if (repeated) return { scenario, version: repeated, saved: false };

    let version = await tx.scenarioVersion.findUniqueOrThrow({
      where: { scenarioId_number: { scenarioId, number: scenario.latestNumber } },
    });
    const saved = version.contentHash !== contentHash;
    if (saved) {
      if (version.number !== change.base) {
        throw versionConflict(scenario, change.base, change.baseField);
      }
      const number = version.number + 1;
      const requestHash = requestHashes.at(0);
      version = await writeVersion(
        tx,
        { scenarioId, number, message, authorId, requestHash },
        snapshot,
      );
      scenario = await tx.scenario.update({
        where: { id: scenarioId },
        data: { latestNumber: number },
      });
    }
    const links =
      mergedVersionId === undefined
        ? { count: 0 }
        : await tx.merge.createMany({
            data: { targetId: version.id, sourceId: mergedVersionId, madeTarget: saved },
            skipDuplicates: true,
          });
    if (saved || links.count > 0) {
      await workspace.record(tx, scenario, kind, { versionNumber: version.number, message });
    }
    return { scenario, version, saved };
  });
  if (outcome.version.contentHash === contentHash) {
    workspace.remember(outcome.version, snapshot.situation);
  }
  return outcome;
}

/** Adds the warnings of a change, and one if the `message` that came with it is on no version. */
export function withWarnings(
  outcome: Saved,
  warnings: readonly string[],
  message?: string | null,
): Saved {
  const { number, message: kept } = outcome.version;
  const dropped = ["", kept].includes(message?.trim() ?? "")
    ? []
    : [
        `Version ${number} already has this content, so no version was saved, and the message was dropped. To mark a version, tag it.`,
      ];
  return { ...outcome, warnings: [...warnings, ...dropped] };
}

/** Like `Workspace.change`, for a change to the history, which an archived scenario refuses. */
export function withHistoryLock<T>(
  workspace: Workspace,
  scenarioId: number,
  work: (tx: Queryable, scenario: Scenario) => Promise<T>,
): Promise<T> {
  return workspace.change(scenarioId, "EDITOR", (tx, scenario) => {
    refuseIfArchived(scenario);
    return work(tx, scenario);
  });
}

/** Loads a scenario, and refuses unless the caller is an editor and it is not archived. */
export async function openHistory(workspace: Workspace, id: number): Promise<Scenario> {
  const scenario = await workspace.requireScenario(id, "EDITOR");
  refuseIfArchived(scenario);
  return scenario;
}

export async function baseVersionOf(
  workspace: Workspace,
  scenario: Scenario,
  base: number,
  field: Path,
): Promise<ScenarioVersion> {
  const version = await workspace.versionAt(scenario.id, base);
  if (!version) throw versionConflict(scenario, base, field);
  return version;
}

/** The version that the argument `version` names, in a history that the caller may change. */
export async function numberedVersionOf(
  workspace: Workspace,
  scenarioId: number,
  number: number,
): Promise<ScenarioVersion> {
  const scenario = await openHistory(workspace, scenarioId);
  const version = await workspace.versionAt(scenario.id, number);
  if (version) return version;
  const message = `${quote(scenario.name)} has no version ${number}. Give a number from 1 to ${scenario.latestNumber}.`;
  throw Refusal.of("NOT_FOUND", message, ["version"]);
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

function refuseIfArchived({ name, archived }: Scenario): void {
  if (!archived) return;
  const message = `${quote(name)} is archived, so its history is closed. Reopen it with scenarioUpdate(archived: false).`;
  throw Refusal.of("INVALID_INPUT", message, ["id"]);
}
