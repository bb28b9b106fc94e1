import type { Queryable, Scenario, ScenarioVersion } from "../db/database.js";
import { type Path, Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import type { Situation } from "../situation/situation.js";
import { contentHashes } from "./contentHash.js";
import type { Workspace } from "./workspace.js";
import { writeVersion } from "./writeVersion.js";

export interface Saved {
  readonly scenario: Scenario;
  readonly version: ScenarioVersion;
  readonly warnings?: readonly string[];
}

export interface Change {
  readonly situation: Situation;
  readonly message: string;
  /** The number of the version that the change was made from. Errors about it point to `baseField`. */
  readonly base: number;
  readonly baseField: Path;
  /** For a merge, the other scenario's version, recorded so that later merges start from it. */
  readonly mergedVersionId?: number;
}

/**
 * Saves the next version; commits, restores and merges all end here. If the latest version already
 * has this content, as on a retry, nothing is written and that version is returned.
 */
export async function appendVersion(
  workspace: Workspace,
  scenarioId: number,
  change: Change,
): Promise<Saved> {
  const { situation, message, mergedVersionId } = change;
  const contentHash = contentHashes(situation).whole;

  const saved = await withHistoryLock(workspace, scenarioId, async (tx, scenario) => {
    let version = await tx.scenarioVersion.findUniqueOrThrow({
      where: { scenarioId_number: { scenarioId, number: scenario.latestNumber } },
    });
    if (version.contentHash !== contentHash) {
      if (version.number !== change.base) {
        throw versionConflict(scenario, change.base, change.baseField);
      }
      const number = version.number + 1;
      version = await writeVersion(
        tx,
        { scenarioId, number, message, authorId: workspace.caller.id },
        situation,
      );
      scenario = await tx.scenario.update({
        where: { id: scenarioId },
        data: { latestNumber: number },
      });
    }
    if (mergedVersionId !== undefined) {
      await tx.merge.createMany({
        data: { targetId: version.id, sourceId: mergedVersionId },
        skipDuplicates: true,
      });
    }
    return { scenario, version };
  });
  workspace.remember(saved.version, situation);
  return saved;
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

function versionConflict({ name, latestNumber }: Scenario, base: number, field: Path): Refusal {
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
