import { Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { lookupName, requireName } from "../helpers/names.js";
import { numberedVersionOf, type Saved, withHistoryLock } from "./history.js";
import type { Workspace } from "./workspace.js";

/** Sets a tag, or moves it from another version. */
export async function tagVersion(
  workspace: Workspace,
  scenarioId: number,
  tag: string,
  number: number,
): Promise<Saved> {
  const version = await numberedVersionOf(workspace, scenarioId, number);
  const name = requireName(tag, "The tag", ["tag"]);
  return withHistoryLock(workspace, scenarioId, async (tx, scenario) => {
    await tx.tag.upsert({
      where: { scenarioId_name: { scenarioId, name } },
      create: { scenarioId, name, versionId: version.id },
      update: { versionId: version.id },
    });
    return { scenario, version };
  });
}

export async function untagVersion(
  workspace: Workspace,
  scenarioId: number,
  tag: string,
): Promise<Saved> {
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
    return { scenario, version: found.version };
  });
}
