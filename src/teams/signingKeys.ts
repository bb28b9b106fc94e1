import { createLocalJWKSet, createRemoteJWKSet, errors, type JWTVerifyGetKey } from "jose";
import type { Logger } from "pino";
import { Refusal } from "../errors/refusal.js";

const GRACE_MS = 3_600_000;
const RETRY_MS = 10_000;

const TOKEN_FAULTS = [
  errors.JWKSNoMatchingKey,
  errors.JWKSMultipleMatchingKeys,
  errors.JOSENotSupported,
];

/**
 * A sign-in provider's keys. While they cannot be fetched, the last good ones serve for an hour. Beyond
 * those, an outage gives UNAVAILABLE, so that it is not taken for a bad token.
 */
export function signingKeys(jwksUrl: string, log: Logger): JWTVerifyGetKey {
  const remote = createRemoteJWKSet(new URL(jwksUrl));
  let [goodAt, failedAt] = [-Infinity, -Infinity];
  return async (header, token) => {
    try {
      if (Date.now() - failedAt > RETRY_MS) {
        const key = await remote(header, token);
        goodAt = Date.now();
        return key;
      }
    } catch (error) {
      if (TOKEN_FAULTS.some((fault) => error instanceof fault)) throw error;
      failedAt = Date.now();
      // fetch says only that it failed, and keeps the reason as the cause.
      log.warn({ err: (error as Error).cause ?? error }, `cannot fetch the keys at ${jwksUrl}`);
    }
    const lastGood = Date.now() - goodAt < GRACE_MS && remote.jwks();
    const key =
      lastGood && (await createLocalJWKSet(lastGood)(header, token).catch(() => undefined));
    if (key) return key;
    throw Refusal.of(
      "UNAVAILABLE",
      "The sign-in provider's keys cannot be fetched. Try again shortly.",
    );
  };
}
