import type { ScenarioVersion } from "../db/database.js";
import { completeMatch, type Match } from "./match.js";
import { matchSnapshots } from "./snapshot.js";
import type { Workspace } from "./workspace.js";

/** Follows recorded renames if the versions have a common past. Elsewhere, equal identities mean nothing. */
export async function matchVersions(
  workspace: Workspace,
  before: ScenarioVersion,
  after: ScenarioVersion,
): Promise<Match> {
  const rootOf = async ({ scenarioId }: ScenarioVersion): Promise<number> => {
    const origin = await workspace.forkOrigin(scenarioId);
    return origin ? rootOf(origin) : scenarioId;
  };
  const areRelated =
    before.scenarioId === after.scenarioId || (await rootOf(before)) === (await rootOf(after));
  const [was, is] = await Promise.all(
    [before, after].map((version) => workspace.snapshot(version)),
  );
  return areRelated ? matchSnapshots(was, is) : completeMatch(was.situation, is.situation);
}
