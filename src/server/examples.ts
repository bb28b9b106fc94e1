import fs from "node:fs";
import type { Queryable } from "../db/database.js";
import { createScenario, type NewScenario } from "../scenarios/lifecycle.js";
import type { Workspace } from "../scenarios/workspace.js";
import { parseSituation, type SituationInput } from "../situation/parseSituation.js";
import { LOCAL } from "../teams/users.js";

const EXAMPLES = new URL("../../examples/", import.meta.url);

/** Saves the examples into a database that has never had a scenario, so deleted ones stay deleted. */
export async function loadExamples(db: Queryable, workspace: Workspace): Promise<void> {
  const [{ used }] = await db.$queryRaw<
    { used: boolean }[]
  >`SELECT is_called AS used FROM scenarios_id_seq`;
  if (used) return;
  for (const { file, ...example } of readJson<(NewScenario & { file: string })[]>("index.json")) {
    await createScenario(workspace, { ...example, team: LOCAL }, () =>
      parseSituation(readJson<SituationInput>(file)),
    );
  }
}

function readJson<T>(file: string): T {
  return JSON.parse(fs.readFileSync(new URL(file, EXAMPLES), "utf8")) as T;
}
