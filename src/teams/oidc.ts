import { randomBytes } from "node:crypto";
import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify, type JWTVerifyGetKey } from "jose";
import type { Queryable, User } from "../db/database.js";
import { Refusal } from "../errors/refusal.js";
import { isPrintable } from "../errors/wording.js";
import { lookupName } from "../helpers/names.js";

export interface OidcSettings {
  readonly issuer: string;
  readonly audience: string;
  readonly jwksUrl: string;
}

const CLOCK_TOLERANCE_SECONDS = 5;
const LONGEST_SUBJECT = 255;
const LONGEST_BASE_NAME = 100;
const NUMBERED_TRIES = 20;

/** Returns the function that finds, or at first sight creates, the user of a single sign-on JWT. */
export function oidcSignIn(
  db: Queryable,
  { issuer, audience, jwksUrl }: OidcSettings,
): (jwt: string) => Promise<User> {
  const keys = signingKeys(jwksUrl);
  return async (jwt) => {
    const { payload } = await jwtVerify(jwt, keys, {
      issuer,
      audience,
      requiredClaims: ["sub", "exp"],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    }).catch((error: unknown) => {
      throw error instanceof Refusal ? error : notAccepted((error as Error).message);
    });
    return userOf(db, issuer, payload);
  };
}

/** Fetches the provider's keys. An outage gives UNAVAILABLE, so it is not taken for a bad token. */
function signingKeys(jwksUrl: string): JWTVerifyGetKey {
  const remote = createRemoteJWKSet(new URL(jwksUrl));
  const tokenFaults = [
    errors.JWKSNoMatchingKey,
    errors.JWKSMultipleMatchingKeys,
    errors.JOSENotSupported,
  ];
  return (header, token) =>
    remote(header, token).catch((error: unknown) => {
      if (tokenFaults.some((fault) => error instanceof fault)) throw error;
      throw Refusal.of(
        "UNAVAILABLE",
        "The sign-in provider's keys cannot be fetched. Try again shortly.",
      );
    });
}

/** A user is known by issuer and subject alone: anyone can claim any `preferred_username`. */
async function userOf(
  db: Queryable,
  oidcIssuer: string,
  { sub: oidcSubject, preferred_username: wish }: JWTPayload,
): Promise<User> {
  if (
    typeof oidcSubject !== "string" ||
    !oidcSubject ||
    oidcSubject.length > LONGEST_SUBJECT ||
    !isPrintable(oidcSubject)
  ) {
    throw notAccepted('unusable "sub" claim');
  }
  for (let attempt = 1; ; attempt++) {
    const user = await db.user.findUnique({
      where: { oidcIssuer_oidcSubject: { oidcIssuer, oidcSubject } },
    });
    if (user) return user;
    await db.user.createMany({
      data: { name: candidateName(wish, attempt), oidcIssuer, oidcSubject },
      skipDuplicates: true,
    });
  }
}

function candidateName(wish: unknown, attempt: number): string {
  const base = (typeof wish === "string" && lookupName(wish.slice(0, LONGEST_BASE_NAME))) || "user";
  if (attempt === 1) return base;
  return `${base}-${attempt <= NUMBERED_TRIES ? attempt : randomBytes(4).toString("hex")}`;
}

function notAccepted(reason: string): Refusal {
  return Refusal.of("UNAUTHENTICATED", `The token was not accepted (${reason}). Sign in again.`);
}
