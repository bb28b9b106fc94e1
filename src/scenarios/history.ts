import type { Queryable, Scenario, ScenarioVersion } from "../db/database.js";
import { isForeignKeyViolation } from "../db/errors.js";
import { type Path, Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { type Change, checkChange, versionConflict } from "./checkChange.js";
import { contentHashes } from "./contentHash.js";
import { refuseMissing, type Workspace } from "./workspace.js";
import { writeVersion } from "./writeVersion.js";

export interface Saved {
  readonly scenario: Scenario;
  readonly version: ScenarioVersion;
  /** Whether `version` is new. */
  readonly saved: boolean;
  readonly warnings?: readonly string[];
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
  const { kind, snapshot, message, request, merged } = change;
  const authorId = workspace.caller.id;

  const outcome = await withHistoryLock(workspace, scenarioId, async (tx, scenario) => {
    const existing = await checkChange(tx, authorId, scenario, change);
    const saved = !existing;
    const number = scenario.latestNumber + 1;
    const version =
      existing?.version ??
      (await writeVersion(tx, { scenarioId, number, message, authorId }, snapshot));
    if (saved) {
      scenario = await tx.scenario.update({
        where: { id: scenarioId },
        data: { latestNumber: number },
      });
    }
    // Also where nothing was saved: a late retry could otherwise undo what a colleague did since.
    if (request && !existing?.isRepeat) {
      const resolution = request.hadConflicts ? request.resolution : "";
      await tx.commitRequest.create({
        data: { scenarioId, authorId, hash: request.hash, resolution, versionId: version.id },
      });
    }
    const links = merged
      ? await tx.merge.createMany({
          data: { ...merged, targetId: version.id, madeTarget: saved },
          skipDuplicates: true,
        })
      : { count: 0 };
    if (saved || links.count > 0) {
      await workspace.record(tx, scenario, kind, { versionNumber: version.number, message });
    }
    return { scenario, version, saved };
  });
  if (outcome.version.contentHash === contentHashes(snapshot.situation).whole) {
    workspace.remember(outcome.version, snapshot.situation);
  }
  return outcome;
}

/** Adds the warnings of a change, and those of a reply that is not what its `message` and content suggest. */
export function withWarnings(
  outcome: Saved,
  ofChange: readonly string[],
  message?: string | null,
): Saved {
  const { number, message: kept } = outcome.version;
  const { latestNumber } = outcome.scenario;
  const warnings = [...ofChange];
  if (number < latestNumber) {
    warnings.push(
      `You made this change before, and got version ${number}, so nothing was saved. The latest version is ${latestNumber}; to make the change again, work from that.`,
    );
  }
  if (!["", kept].includes(message?.trim() ?? "")) {
    warnings.push(
      `Version ${number} already has this content, so no version was saved, and the message was dropped. To mark a version, tag it.`,
    );
  }
  return { ...outcome, warnings };
}

/** Awaits a write that links to another scenario's version, which may be deleted meanwhile. */
export function refusingDeleted<T>(write: Promise<T>, field: Path): Promise<T> {
  return write.catch((error: unknown) => {
    if (!isForeignKeyViolation(error)) throw error;
    return refuseMissing("version", field);
  });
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

export function refuseIfArchived({ name, archived }: Scenario): void {
  if (!archived) return;
  const message = `${quote(name)} is archived, so its history is closed. Reopen it with scenarioUpdate(archived: false).`;
  throw Refusal.of("INVALID_INPUT", message, ["id"]);
}
