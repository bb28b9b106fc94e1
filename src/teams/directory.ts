import { batchedById, batchedMany } from "../db/batched.js";
import type { Membership, PrismaClient, Team, Token, User } from "../db/database.js";
import { type Caller, teamsOf } from "./access.js";
import { createTeam, removeMember, setMember } from "./teams.js";
import { issueToken, revokeToken } from "./tokens.js";

/** The users and teams as one caller sees them. Like a `Workspace`, it keeps no data and no rights. */
export class Directory {
  constructor(
    private readonly db: PrismaClient,
    private readonly caller: Caller,
  ) {}

  readonly team: (id: number) => Promise<Team | null> = batchedById((ids) =>
    this.db.team.findMany({ where: { id: { in: ids }, ...teamsOf(this.caller) } }),
  );

  /** The caller, their teammates, and those who wrote a version or caused an event that they can read. */
  readonly user: (id: number) => Promise<User | null> = batchedById((ids) => {
    const team = teamsOf(this.caller);
    const known = [
      { id: this.caller.id },
      { memberships: { some: { team } } },
      { versions: { some: { scenario: { team } } } },
      { events: { some: { team } } },
    ];
    return this.db.user.findMany({ where: { id: { in: ids }, OR: known } });
  });

  readonly members: (teamId: number) => Promise<(Membership & { user: User })[]> = batchedMany(
    (teamIds) =>
      this.db.membership.findMany({
        where: { teamId: { in: teamIds }, team: teamsOf(this.caller) },
        include: { user: true },
        orderBy: { user: { name: "asc" } },
      }),
    (membership, teamId) => membership.teamId === teamId,
  );

  /** A user's memberships of the teams that they share with the caller. */
  readonly memberships: (userId: number) => Promise<(Membership & { team: Team })[]> = batchedMany(
    (userIds) =>
      this.db.membership.findMany({
        where: { userId: { in: userIds }, team: teamsOf(this.caller) },
        include: { team: true },
        orderBy: { team: { name: "asc" } },
      }),
    (membership, userId) => membership.userId === userId,
  );

  /** A user's tokens. The list is empty unless that user is the caller. */
  readonly tokens: (userId: number) => Promise<Token[]> = batchedMany(
    () => this.db.token.findMany({ where: { userId: this.caller.id }, orderBy: { id: "asc" } }),
    (token, userId) => token.userId === userId,
  );

  readonly createTeam = this.asCaller(createTeam);
  readonly setMember = this.asCaller(setMember);
  readonly removeMember = this.asCaller(removeMember);
  readonly revokeToken = this.asCaller(revokeToken);

  /** `caller` is that of the request, as how long a token may last depends on the login. */
  issueToken(
    caller: Caller,
    label: string,
    expiresAt?: Date | null,
  ): ReturnType<typeof issueToken> {
    return issueToken(this.db, caller, label, expiresAt);
  }

  private asCaller<Args extends unknown[], Result>(
    change: (db: PrismaClient, caller: Caller, ...args: Args) => Result,
  ): (...args: Args) => Result {
    return (...args) => change(this.db, this.caller, ...args);
  }
}
