import type { PrismaClient, Queryable, Role, Team } from "../db/database.js";
import { refusingTakenName } from "../db/errors.js";
import { Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { lookupName, requireName } from "../helpers/names.js";
import { type Caller, findTeam, requireRole } from "./access.js";

/** Creates a team, with the caller as its owner. */
export async function createTeam(db: PrismaClient, caller: Caller, rawName: string): Promise<Team> {
  const name = requireName(rawName, "The team's name", ["name"]);
  const members = { create: { userId: caller.id, role: "OWNER" } } as const;
  const taken = `There is already a team ${quote(name)}. Choose another name.`;
  return refusingTakenName(db.team.create({ data: { name, members } }), taken, ["name"]);
}

export function setMember(
  db: PrismaClient,
  caller: Caller,
  team: string,
  user: string,
  role: Role,
): Promise<Team> {
  return changeMembers(db, caller, team, "OWNER", async (tx, teamId) => {
    const found = await tx.user.findUnique({ where: { name: lookupName(user) } });
    if (!found) {
      throw Refusal.of(
        "NOT_FOUND",
        `There is no user ${quote(user)}. They must be added, or sign in once, first.`,
        ["user"],
      );
    }
    await grantRole(tx, teamId, found.id, role);
  });
}

export function removeMember(
  db: PrismaClient,
  caller: Caller,
  team: string,
  user: string,
): Promise<Team> {
  // Anyone can be added to a team unasked, so anyone may leave.
  const needed = lookupName(user) === caller.name ? "VIEWER" : "OWNER";
  return changeMembers(db, caller, team, needed, async (tx, teamId) => {
    const { count } = await tx.membership.deleteMany({
      where: { teamId, user: { name: lookupName(user) } },
    });
    if (count === 0) {
      throw Refusal.of("NOT_FOUND", `The team has no member ${quote(user)}. Check the name.`, [
        "user",
      ]);
    }
  });
}

/** For the operator, who needs no role: makes a user an owner of a team, which is created if missing. */
export async function makeOwner(db: Queryable, userId: number, name: string): Promise<void> {
  await db.team.createMany({ data: { name }, skipDuplicates: true });
  const team = await db.team.findUniqueOrThrow({ where: { name } });
  await grantRole(db, team.id, userId, "OWNER");
}

async function grantRole(db: Queryable, teamId: number, userId: number, role: Role): Promise<void> {
  await db.membership.upsert({
    where: { teamId_userId: { teamId, userId } },
    create: { teamId, userId, role },
    update: { role },
  });
}

async function changeMembers(
  db: PrismaClient,
  caller: Caller,
  teamName: string,
  needed: Role,
  change: (tx: Queryable, teamId: number) => Promise<void>,
): Promise<Team> {
  const team = await findTeam(db, caller, teamName, ["team"]);
  await db.$transaction(async (tx) => {
    // Without the lock, two owners could each demote the other.
    await tx.$executeRaw`SELECT FROM teams WHERE id = ${team.id} FOR NO KEY UPDATE`;
    await requireRole(tx, caller, team.id, needed);
    const hadOwner = await hasOwner(tx, team.id);
    await change(tx, team.id);
    if (hadOwner && !(await hasOwner(tx, team.id))) {
      throw Refusal.of(
        "INVALID_INPUT",
        `Team ${quote(team.name)} would have no owner left. Make someone else an owner first.`,
        ["user"],
      );
    }
  });
  return team;
}

async function hasOwner(db: Queryable, teamId: number): Promise<boolean> {
  const activeOwners = { teamId, role: "OWNER", user: { disabledAt: null } } as const;
  return (await db.membership.count({ where: activeOwners })) > 0;
}
