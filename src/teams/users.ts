import type { PrismaClient, Queryable, Role, User } from "../db/database.js";
import { refusingTakenName } from "../db/errors.js";
import { Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { lookupName, requireName } from "../helpers/names.js";
import { makeOwner } from "./teams.js";
import { issueToken } from "./tokens.js";

/** The user and the team that do all the work while logins are off. */
export const LOCAL = "local";

export interface ListedUser extends User {
  readonly memberships: readonly { role: Role; team: { name: string } }[];
}

/** Creates the built-in user and team if need be, which also keeps anyone else from taking their name. */
export function ensureLocalUser(db: PrismaClient): Promise<User> {
  return db.$transaction(async (tx) => {
    const { count } = await tx.user.createMany({ data: { name: LOCAL }, skipDuplicates: true });
    const user = await findUser(tx, LOCAL);
    if (count > 0) await makeOwner(tx, user, LOCAL);
    return user;
  });
}

/** Creates a user who owns `rawTeam`, or else a new team of their own name, and returns their first token. */
export async function addUser(
  db: PrismaClient,
  rawName: string,
  rawTeam?: string,
): Promise<string> {
  const name = requireName(rawName, "The user's name", ["name"]);
  const team = requireName(rawTeam ?? name, "The team's name", ["team"]);
  const added = db.$transaction(async (tx) => {
    const user = await tx.user.create({ data: { name } });
    // Anyone can create a team, so one that has this name already may be a stranger's.
    if (rawTeam === undefined && (await tx.team.count({ where: { name } })) > 0) {
      throw Refusal.of(
        "NAME_TAKEN",
        `There is already a team ${quote(name)}. Name it with --team to join it, or name another.`,
      );
    }
    await makeOwner(tx, user, team);
    return (await issueToken(tx, user, "first token")).secret;
  });
  const taken = `There is already a user ${quote(name)}. Choose another name, or run "costshare user token".`;
  return refusingTakenName(added, taken);
}

export async function findUser(db: Queryable, name: string): Promise<User> {
  const user = await db.user.findUnique({ where: { name: lookupName(name) } });
  if (user) return user;
  throw Refusal.of(
    "NOT_FOUND",
    `There is no user ${quote(name)}. Run "costshare user list" to see who there is.`,
  );
}

export function listUsers(db: Queryable): Promise<ListedUser[]> {
  return db.user.findMany({
    orderBy: { name: "asc" },
    include: { memberships: { include: { team: true }, orderBy: { team: { name: "asc" } } } },
  });
}

/** A disabled user cannot sign in by any means. Their work and their memberships stay. */
export async function setDisabled(db: Queryable, name: string, disabled: boolean): Promise<void> {
  const { id } = await findUser(db, name);
  await db.user.update({ where: { id }, data: { disabledAt: disabled ? new Date() : null } });
}
