import type { Prisma, Queryable, Role, Team } from "../db/database.js";
import { type Path, Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { lookupName } from "../helpers/names.js";

/** Who is asking. Their rights are not kept here, but read from the database at each use. */
export interface Caller {
  readonly id: number;
  readonly name: string;
  /** Where the server limits it, how long a token that they make now may last. */
  readonly tokensUntil?: Date;
}

/** For each role, the roles that include its rights: viewers read, editors write, owners manage. */
const AT_LEAST: Readonly<Record<Role, Role[]>> = {
  VIEWER: ["VIEWER", "EDITOR", "OWNER"],
  EDITOR: ["EDITOR", "OWNER"],
  OWNER: ["OWNER"],
};

/** A filter for the caller's teams. Every read uses it, so other teams seem not to exist. */
export function teamsOf(caller: Caller): Prisma.TeamWhereInput {
  return { members: { some: { userId: caller.id } } };
}

export async function hasRole(
  db: Queryable,
  caller: Caller,
  teamId: number,
  role: Role,
): Promise<boolean> {
  const where = { teamId, userId: caller.id, role: { in: AT_LEAST[role] } };
  return (await db.membership.count({ where })) > 0;
}

/** Guards every write. Check visibility first, or FORBIDDEN would reveal that something exists. */
export async function requireRole(
  db: Queryable,
  caller: Caller,
  teamId: number,
  role: Role,
): Promise<void> {
  if (await hasRole(db, caller, teamId, role)) return;
  const needed = role === "OWNER" ? "an owner" : "an editor or owner";
  throw Refusal.of(
    "FORBIDDEN",
    `Only ${needed} of the team may do this. Ask an owner to change your role.`,
  );
}

/** One of the caller's teams, by name. */
export async function findTeam(
  db: Queryable,
  caller: Caller,
  name: string,
  field: Path,
): Promise<Team> {
  const team = await db.team.findFirst({ where: { name: lookupName(name), ...teamsOf(caller) } });
  if (team) return team;
  throw Refusal.of(
    "NOT_FOUND",
    `You are in no team ${quote(name)}. Query viewer { teams { name } } for yours.`,
    field,
  );
}

/** The caller's team, for a request that names none. Refuses unless they are in exactly one. */
export async function onlyTeam(db: Queryable, caller: Caller, field: Path): Promise<Team> {
  const teams = await db.team.findMany({
    where: teamsOf(caller),
    orderBy: { name: "asc" },
    take: 10,
  });
  if (teams.length === 1) return teams[0];
  if (teams.length === 0) {
    throw Refusal.of(
      "FORBIDDEN",
      "You are in no team. Create one with teamCreate, or ask an owner to add you.",
      field,
    );
  }
  const names = teams.map((team) => quote(team.name)).join(", ");
  throw Refusal.of(
    "INVALID_INPUT",
    `You are in several teams. Say which with team: ${names}.`,
    field,
  );
}
