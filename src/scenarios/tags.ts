import type { ScenarioVersion } from "../db/database.js";
import { Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { lookupName, requireName } from "../helpers/names.js";
import { numberedVersionOf, type Saved, withHistoryLock } from "./history.js";
import type { Workspace } from "./workspace.js";

export interface Tagged extends Saved {
  /** The version that no longer has the tag. */
  readonly untaggedVersion?: ScenarioVersion;
}

/** Sets a tag, or moves it from another version. */
export async function tagVersion(
  workspace: Workspace,
  scenarioId: number,
  tag: string,
  number: number,
): Promise<Tagged> {
  const version = await numberedVersionOf(workspace, scenarioId, number);
  const name = requireName(tag, "The tag", ["tag"]);
  return withHistoryLock(workspace, scenarioId, async (tx, scenario) => {
    const where = { scenarioId_name: { scenarioId, name } };
    const previous = (await tx.tag.findUnique({ where, include: { version: true } }))?.version;
    if (previous?.id === version.id) return { scenario, version, saved: false };
    await tx.tag.upsert({
      where,
      create: { scenarioId, name, versionId: version.id },
      update: { versionId: version.id },
    });
    await workspace.record(tx, scenario, "TAG_SET", {
      tag: name,
      versionNumber: number,
      untaggedNumber: previous?.number,
    });
    return { scenario, version, saved: false, untaggedVersion: previous };
  });
}

export async function untagVersion(
  workspace: Workspace,
  scenarioId: number,
  tag: string,
): Promise<Tagged> {
  const where = { scenarioId_name: { scenarioId, name: lookupName(tag) } };
  return withHistoryLock(workspace, scenarioId, async (tx, scenario) => {
    const found = await tx.tag.findUnique({ where, include: { version: true } });
    if (!found) {
      throw Refusal.of(
        "NOT_FOUND",
        `${quote(scenario.name)} has no tag ${quote(tag)}. Check its spelling.`,
        ["tag"],
      );
    }
    await tx.tag.delete({ where });
    const { name, version } = found;
    await workspace.record(tx, scenario, "TAG_REMOVED", {
      tag: name,
      untaggedNumber: version.number,
    });
    return { scenario, version, saved: false, untaggedVersion: version };
  });
}
