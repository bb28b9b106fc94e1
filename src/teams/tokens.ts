import { createHash, randomBytes } from "node:crypto";
import type { Queryable, Token, User } from "../db/database.js";
import { Problems } from "../errors/problems.js";
import { Refusal } from "../errors/refusal.js";
import { readName } from "../helpers/names.js";
import type { Caller } from "./access.js";

/** Distinguishes our tokens from JWTs, and lets secret scanners spot them. */
export const TOKEN_PREFIX = "costshare_";

export async function issueToken(
  db: Queryable,
  user: Caller,
  rawLabel: string,
  expiresAt?: Date | null,
): Promise<{ token: Token; secret: string }> {
  const problems = new Problems();
  const label = readName(rawLabel, "The token's label", ["label"], problems);
  if (expiresAt && (expiresAt.getTime() <= Date.now() || expiresAt.getUTCFullYear() > 9999)) {
    problems.invalid(
      `The expiry is ${expiresAt.toISOString()}. Give a future time before the year 10000, or none.`,
      ["expiresAt"],
    );
  }
  problems.throwIfAny();

  const secret = TOKEN_PREFIX + randomBytes(32).toString("base64url");
  const token = await db.token.create({
    data: { userId: user.id, label, expiresAt, secretHash: hash(secret) },
  });
  return { token, secret };
}

export async function revokeToken(db: Queryable, caller: Caller, id: number): Promise<void> {
  const { count } = await db.token.deleteMany({ where: { id, userId: caller.id } });
  if (count === 0) {
    throw Refusal.of(
      "NOT_FOUND",
      "You have no such token. Query viewer { tokens { id } } for yours.",
      ["id"],
    );
  }
}

/** Asks the database every time, so that a revoked token stops at once on every server. */
export function findTokenUser(db: Queryable, secret: string): Promise<User | null> {
  const unexpired = [{ expiresAt: null }, { expiresAt: { gt: new Date() } }];
  return db.user.findFirst({
    where: { tokens: { some: { secretHash: hash(secret), OR: unexpired } } },
  });
}

// 256 random bits cannot be guessed, so a slow password hash would add nothing.
function hash(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}
