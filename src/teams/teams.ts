import type { PrismaClient, Queryable, Role, Team } from "../db/database.js";
import { refusingTakenName } from "../db/errors.js";
import { Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { lookupName, requireName } from "../helpers/names.js";
import { type Caller, findTeam, requireRole } from "./access.js";
import { lockTeam, recordEvent } from "./events.js";

/** Creates a team, with the caller as its owner. */
export async function createTeam(db: PrismaClient, caller: Caller, rawName: string): Promise<Team> {
  const name = requireName(rawName, "The team's name", ["name"]);
  const created = db.$transaction(async (tx) => {
    const team = await tx.team.create({ data: { name } });
    await grantRole(tx, team.id, caller, "OWNER", caller);
    return team;
  });
  const taken = `There is already a team ${quote(name)}. Choose another name.`;
  return refusingTakenName(created, taken, ["name"]);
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
    await grantRole(tx, teamId, found, role, caller);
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
    const member = lookupName(user);
    const found = await tx.membership.findFirst({ where: { teamId, user: { name: member } } });
    if (!found) {
      throw Refusal.of("NOT_FOUND", `The team has no member ${quote(user)}. Check the name.`, [
        "user",
      ]);
    }
    await tx.membership.deleteMany({ where: { teamId, userId: found.userId } });
    const details = { member, previousRole: found.role };
    await recordEvent(tx, { teamId, kind: "MEMBER_REMOVED", actorId: caller.id, details });
  });
}

/** For the operator, who needs no role: makes a user an owner of a team, which is created if missing. */
export async function makeOwner(tx: Queryable, user: Caller, name: string): Promise<void> {
  await tx.team.createMany({ data: { name }, skipDuplicates: true });
  const team = await tx.team.findUniqueOrThrow({ where: { name } });
  await lockTeam(tx, team.id);
  await grantRole(tx, team.id, user, "OWNER");
}

async function grantRole(
  tx: Queryable,
  teamId: number,
  user: Caller,
  role: Role,
  actor?: Caller,
): Promise<void> {
  const where = { teamId_userId: { teamId, userId: user.id } };
  const previousRole = (await tx.membership.findUnique({ where }))?.role;
  if (previousRole === role) return;
  await tx.membership.upsert({ where, create: { ...where.teamId_userId, role }, update: { role } });
  const details = { member: user.name, role, previousRole };
  await recordEvent(tx, { teamId, kind: "MEMBER_SET", actorId: actor?.id, details });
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
    await lockTeam(tx, team.id);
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
