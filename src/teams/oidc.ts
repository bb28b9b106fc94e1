import { randomBytes } from "node:crypto";
import { type JWTPayload, jwtVerify } from "jose";
import type { Logger } from "pino";
import type { Queryable, User } from "../db/database.js";
import { Refusal } from "../errors/refusal.js";
import { isPrintable } from "../errors/wording.js";
import { lookupName } from "../helpers/names.js";
import { signingKeys } from "./signingKeys.js";

export interface OidcSettings {
  readonly issuer: string;
  readonly audience: string;
  readonly jwksUrl: string;
  /** Each claim must have, or list, one of its values. */
  readonly requiredClaims: readonly (readonly [name: string, value: string])[];
  /** How long a token that a user makes may last. */
  readonly maxTokenDays?: number;
}

const CLOCK_TOLERANCE_SECONDS = 30;
const LONGEST_SUBJECT = 255;
const LONGEST_BASE_NAME = 100;
const NUMBERED_TRIES = 20;

/** Returns the function that finds, or at first sight creates, the user of a single sign-on JWT. */
export function oidcSignIn(
  db: Queryable,
  { issuer, audience, jwksUrl, requiredClaims }: OidcSettings,
  log: Logger,
): (jwt: string) => Promise<User> {
  const keys = signingKeys(jwksUrl, log);
  const required = [["aud", audience], ...requiredClaims];
  return async (jwt) => {
    const { payload } = await jwtVerify(jwt, keys, {
      issuer,
      requiredClaims: ["sub", "exp"],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    }).catch((error: unknown) => {
      throw error instanceof Refusal ? error : notAccepted((error as Error).message);
    });
    // Cognito's access tokens name their audience as client_id.
    const claims: JWTPayload = { aud: payload.client_id as string | undefined, ...payload };
    const isMet = (name: string): boolean =>
      required.some(
        ([one, value]) =>
          one === name && [claims[name]].flat().some((given) => isSame(given, value)),
      );
    const unmet = required.find(([name]) => !isMet(name));
    if (unmet) throw notAccepted(`missing or unexpected "${unmet[0]}" claim`);
    return userOf(db, issuer, payload);
  };
}

function isSame(claim: unknown, value: string): boolean {
  return typeof claim === "string" ? claim === value : JSON.stringify(claim) === value;
}

/** A user is known by issuer and subject alone: anyone can claim any `preferred_username`. */
async function userOf(db: Queryable, oidcIssuer: string, claims: JWTPayload): Promise<User> {
  const oidcSubject = claims.sub;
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
      data: { name: candidateName(claims, attempt), oidcIssuer, oidcSubject },
      skipDuplicates: true,
    });
  }
}

function candidateName(claims: JWTPayload, attempt: number): string {
  // Owners add members by name, so an address that anyone could have typed would mislead them.
  const email = String(claims.email_verified) === "false" ? undefined : claims.email;
  const base =
    [claims.preferred_username, email, claims.upn, claims.username]
      .map((wish) => typeof wish === "string" && lookupName(wish.slice(0, LONGEST_BASE_NAME)))
      .find(Boolean) || "user";
  if (attempt === 1) return base;
  return `${base}-${attempt <= NUMBERED_TRIES ? attempt : randomBytes(4).toString("hex")}`;
}

function notAccepted(reason: string): Refusal {
  return Refusal.of("UNAUTHENTICATED", `The token was not accepted (${reason}). Sign in again.`);
}
