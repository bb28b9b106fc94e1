import type { PrismaClient } from "../db/database.js";
import { Refusal } from "../errors/refusal.js";
import type { Caller } from "./access.js";
import { type OidcSettings, oidcSignIn } from "./oidc.js";
import { makeOwner } from "./teams.js";
import { findTokenUser, TOKEN_PREFIX } from "./tokens.js";
import { LOCAL } from "./users.js";

/** The caller behind an Authorization header; null without one. Refuses a bad one. */
export type Authenticate = (authorization: string | undefined) => Promise<Caller | null>;

/** With logins off, everyone is the built-in user, who owns the built-in team. */
export async function withoutLogins(db: PrismaClient, localUser: Caller): Promise<Authenticate> {
  await db.$transaction((tx) => makeOwner(tx, localUser, LOCAL));
  return () => Promise.resolve(localUser);
}

export function withLogins(db: PrismaClient, oidc?: OidcSettings): Authenticate {
  const signIn = oidc && oidcSignIn(db, oidc);
  return async (authorization) => {
    if (!authorization) return null;
    const secret = bearerToken(authorization);
    if (!secret) throw loginRequired();
    const user =
      signIn && !secret.startsWith(TOKEN_PREFIX)
        ? await signIn(secret)
        : await findTokenUser(db, secret);
    if (!user) {
      throw Refusal.of(
        "UNAUTHENTICATED",
        "The token is unknown, expired or revoked. Get a new one.",
      );
    }
    if (user.disabledAt) {
      throw Refusal.of("UNAUTHENTICATED", "This user is disabled. Ask whoever runs this server.");
    }
    return user;
  };
}

export function bearerToken(authorization: string | undefined): string | undefined {
  return /^Bearer +(\S+)$/i.exec(authorization ?? "")?.[1];
}

export function loginRequired(): Refusal {
  return Refusal.of(
    "UNAUTHENTICATED",
    'This server needs a login. Send the header "Authorization: Bearer <token>".',
  );
}
