import type { Prisma, Scenario } from "../db/database.js";
import { refusingTakenName } from "../db/errors.js";
import { Problems } from "../errors/problems.js";
import { Refusal } from "../errors/refusal.js";
import { count, quote } from "../errors/wording.js";
import { readName, readProse, requireName } from "../helpers/names.js";
import type { ParsedSituation } from "../situation/parseSituation.js";
import { refusingDeleted, type Saved } from "./history.js";
import { firstSnapshot, type Snapshot } from "./snapshot.js";
import type { Workspace } from "./workspace.js";
import { writeVersion } from "./writeVersion.js";

export interface NewScenario {
  readonly name: string;
  readonly description?: string | null;
  readonly message?: string | null;
  readonly team?: string | null;
}

export interface ScenarioChanges {
  readonly name?: string | null;
  readonly description?: string | null;
  readonly archived?: boolean | null;
}

const NAME = "The scenario's name";

/** The content is read only once the caller is known to be allowed to save it. */
export async function createScenario(
  workspace: Workspace,
  input: NewScenario,
  readContent: () => ParsedSituation | Promise<ParsedSituation>,
): Promise<Saved> {
  const teamId = await workspace.teamToWriteIn(input.team, ["input", "team"]);
  const problems = new Problems();
  const name = readName(input.name, NAME, ["input", "name"], problems);
  const description = readProse(
    input.description ?? "",
    "The description",
    ["input", "description"],
    problems,
  );
  const message = readProse(input.message ?? "", "The message", ["input", "message"], problems);
  const { situation, warnings } = await problems.finishWith(readContent, ["input"]);

  const saved = insertScenario(
    workspace,
    { teamId, name, description },
    message,
    firstSnapshot(situation),
  );
  return { ...(await refusingTakenName(saved, takenMessage(name), ["input", "name"])), warnings };
}

/** The fork gets its own copy of the numbers, so it outlives its origin. */
export async function forkScenario(
  workspace: Workspace,
  versionId: number,
  rawName: string,
  team?: string | null,
): Promise<Saved> {
  const version = await workspace.requireVersion(versionId, ["versionId"]);
  const origin = await workspace.requireScenario(version.scenarioId, "VIEWER");
  const teamId = await workspace.teamToWriteIn(team, ["team"], origin.teamId);
  const name = requireName(rawName, NAME, ["name"]);

  const fields = {
    teamId,
    name,
    description: origin.description,
    fork: { create: { originId: version.id } },
  };
  // The message leaves out the origin's name, which the fork's team may have no right to know.
  const message = `Fork version ${version.number} of the origin`;
  const saved = insertScenario(workspace, fields, message, await workspace.snapshot(version));
  return refusingTakenName(refusingDeleted(saved, ["versionId"]), takenMessage(name), ["name"]);
}

export async function updateScenario(
  workspace: Workspace,
  id: number,
  changes: ScenarioChanges,
): Promise<Saved> {
  await workspace.requireScenario(id, "EDITOR");
  const problems = new Problems();
  const name = changes.name == null ? undefined : readName(changes.name, NAME, ["name"], problems);
  const description =
    changes.description == null
      ? undefined
      : readProse(changes.description, "The description", ["description"], problems);
  problems.throwIfAny();

  const data = { name, description, archived: changes.archived ?? undefined };
  const updated = workspace.change(id, "EDITOR", async (tx, old) => {
    const scenario = await tx.scenario.update({ where: { id }, data });
    if (scenario.name !== old.name) {
      await workspace.record(tx, scenario, "SCENARIO_RENAMED", { previousName: old.name });
    }
    if (scenario.description !== old.description) {
      await workspace.record(tx, scenario, "SCENARIO_DESCRIBED");
    }
    if (scenario.archived !== old.archived) {
      await workspace.record(
        tx,
        scenario,
        scenario.archived ? "SCENARIO_ARCHIVED" : "SCENARIO_REOPENED",
      );
    }
    return scenario;
  });
  const scenario = await refusingTakenName(updated, takenMessage(name ?? ""), ["name"]);
  return { scenario, version: await workspace.latest(scenario), saved: false };
}

export async function deleteScenario(workspace: Workspace, id: number): Promise<void> {
  await workspace.change(id, "OWNER", async (tx, scenario) => {
    const standing = await tx.agreement.count({
      where: { version: { scenarioId: id }, withdrawnAt: null },
    });
    if (standing > 0) {
      const message = `${quote(scenario.name)} has ${count(standing, "standing agreement")}. Archive it instead, or first withdraw each (agreementWithdraw in the API).`;
      throw Refusal.of("INVALID_INPUT", message, ["id"]);
    }
    await tx.scenario.delete({ where: { id } });
    await workspace.record(tx, scenario, "SCENARIO_DELETED");
  });
}

async function insertScenario(
  workspace: Workspace,
  fields: Pick<Scenario, "teamId" | "name" | "description"> &
    Pick<Prisma.ScenarioUncheckedCreateInput, "fork">,
  message: string,
  snapshot: Snapshot,
): Promise<Saved> {
  const saved = await workspace.create(fields.teamId, async (tx) => {
    const scenario = await tx.scenario.create({ data: { ...fields, latestNumber: 1 } });
    const first = { scenarioId: scenario.id, number: 1, message, authorId: workspace.caller.id };
    const version = await writeVersion(tx, first, snapshot);
    await workspace.record(tx, scenario, fields.fork ? "SCENARIO_FORKED" : "SCENARIO_CREATED", {
      versionNumber: 1,
      message,
    });
    return { scenario, version, saved: true };
  });
  workspace.remember(saved.version, snapshot.situation);
  return saved;
}

function takenMessage(name: string): string {
  return `The team already has a scenario ${quote(name)}, perhaps an archived one. Choose another name.`;
}
