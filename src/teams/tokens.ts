import { createHash, randomBytes } from "node:crypto";
import { batchedMany } from "../db/batched.js";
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
  wantedExpiry?: Date | null,
): Promise<{ token: Token; secret: string }> {
  const { tokensUntil } = user;
  if (tokensUntil && tokensUntil.getTime() <= Date.now()) {
    throw Refusal.of(
      "FORBIDDEN",
      "On this server, users of single sign-on may not make tokens. Send the provider's token instead.",
    );
  }
  const expiresAt = wantedExpiry ?? tokensUntil;
  const problems = new Problems();
  const label = readName(rawLabel, "The token's label", ["label"], problems);
  if (expiresAt && (expiresAt.getTime() <= Date.now() || expiresAt.getUTCFullYear() > 9999)) {
    problems.invalid(
      `The expiry is ${expiresAt.toISOString()}. Give a future time before the year 10000, or none.`,
      ["expiresAt"],
    );
  } else if (expiresAt && tokensUntil && expiresAt > tokensUntil) {
    problems.invalid(
      `With this login, a token may last until ${tokensUntil.toISOString()}. Give that or an earlier time, or none.`,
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

export type TokenLogin = Pick<User, "id" | "name" | "oidcIssuer" | "disabledAt"> &
  Pick<Token, "secretHash" | "createdAt" | "expiresAt">;

/** The function asks the database every time, so that a revoked token stops at once on every server. */
export function tokenFinder(db: Queryable): (secret: string) => Promise<TokenLogin | undefined> {
  const find = batchedMany(
    (hashes: string[]) => db.$queryRaw<TokenLogin[]>`
      SELECT users.id, name, oidc_issuer AS "oidcIssuer", disabled_at AS "disabledAt",
        secret_hash AS "secretHash", tokens.created_at AS "createdAt", expires_at AS "expiresAt"
      FROM tokens JOIN users ON users.id = user_id
      WHERE secret_hash = ANY(${hashes}::text[]) AND (expires_at IS NULL OR expires_at > ${new Date()})`,
    (login, secretHash) => login.secretHash === secretHash,
  );
  return async (secret) => (await find(hash(secret))).at(0);
}

// 256 random bits cannot be guessed, so a slow password hash would add nothing.
function hash(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}
