import type { Prisma, Scenario } from "../db/database.js";
import { Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { lookupName, requireName } from "../helpers/names.js";
import type { Workspace } from "./workspace.js";

export interface ScenarioFilter {
  readonly team?: string | null;
  readonly search?: string | null;
  readonly archived: boolean;
}

export async function findScenarioByName(
  workspace: Workspace,
  name: string,
  team?: string | null,
): Promise<Scenario | null> {
  const found = await (team == null
    ? workspace.scenariosNamed(lookupName(name))
    : workspace.scenarios({ name: lookupName(name), ...inTeam(team) }));
  if (found.length < 2) return found.at(0) ?? null;
  throw Refusal.of(
    "INVALID_INPUT",
    `Several of your teams have a scenario ${quote(name)}. Say which with team.`,
    ["team"],
  );
}

export function matching({ team, search, archived }: ScenarioFilter): Prisma.ScenarioWhereInput {
  return { archived, ...inTeam(team), ...containing(search ?? "") };
}

function inTeam(team?: string | null): Prisma.ScenarioWhereInput {
  return team == null ? {} : { team: { name: lookupName(team) } };
}

function containing(raw: string): Prisma.ScenarioWhereInput {
  if (raw.trim() === "") return {};
  const search = requireName(raw, "The search", ["search"]);
  // Prisma passes LIKE's wildcards on as they are.
  const text = { contains: search.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
  return { OR: [{ name: text }, { description: text }] };
}
