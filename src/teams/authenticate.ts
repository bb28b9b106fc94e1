import type { Logger } from "pino";
import type { PrismaClient, User } from "../db/database.js";
import { Refusal } from "../errors/refusal.js";
import type { Caller } from "./access.js";
import { type OidcSettings, oidcSignIn } from "./oidc.js";
import { makeOwner } from "./teams.js";
import { TOKEN_PREFIX, tokenFinder } from "./tokens.js";
import { LOCAL } from "./users.js";

const DAY_MS = 86_400_000;

/** The caller behind an Authorization header; null without one. Refuses a bad one. */
export type Authenticate = (authorization: string | undefined) => Promise<Caller | null>;

/** With logins off, everyone is the built-in user, who owns the built-in team. */
export async function withoutLogins(db: PrismaClient, localUser: Caller): Promise<Authenticate> {
  await db.$transaction((tx) => makeOwner(tx, localUser, LOCAL));
  return () => Promise.resolve(localUser);
}

export function withLogins(db: PrismaClient, log: Logger, oidc?: OidcSettings): Authenticate {
  const signIn = oidc && oidcSignIn(db, oidc, log);
  const findToken = tokenFinder(db);
  const days = oidc?.maxTokenDays;
  const limitFrom = (start: Date): Date | undefined =>
    days === undefined ? undefined : new Date(start.getTime() + days * DAY_MS);

  return async (authorization) => {
    if (!authorization) return null;
    const secret = bearerToken(authorization);
    if (!secret) throw loginRequired();
    if (signIn && !secret.startsWith(TOKEN_PREFIX)) {
      return admit(await signIn(secret), limitFrom(new Date()));
    }
    const login = await findToken(secret);
    // The limit holds for older tokens too, and for those made with this one, or it could be renewed for ever.
    const until = login?.oidcIssuer ? limitFrom(login.createdAt) : undefined;
    if (!login || (until && until.getTime() <= Date.now())) {
      throw Refusal.of(
        "UNAUTHENTICATED",
        "The token is unknown, expired or revoked. Get a new one.",
      );
    }
    return admit(
      login,
      until && login.expiresAt && login.expiresAt < until ? login.expiresAt : until,
    );
  };
}

function admit(
  { id, name, disabledAt }: Pick<User, "id" | "name" | "disabledAt">,
  tokensUntil?: Date,
): Caller {
  if (!disabledAt) return { id, name, tokensUntil };
  throw Refusal.of("UNAUTHENTICATED", "This user is disabled. Ask whoever runs this server.");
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
