import { isIPv4 } from "node:net";
import { z } from "zod";
import { isDatabaseUrl, parameterOf } from "../db/databaseUrl.js";
import { quote } from "../errors/wording.js";
import type { OidcSettings } from "../teams/oidc.js";

const LONGEST_TIMER_MS = 2 ** 31 - 1;

const wholeNumber = (min: number, max: number): z.ZodType<number> =>
  z.coerce
    .number({ error: `a whole number from ${min} to ${max}` })
    .int()
    .min(min)
    .max(max);

const oneOf = <const Word extends string>(...words: Word[]): z.ZodType<Word> =>
  z.enum(words, { error: `one of ${words.join(", ")}` });

const listOf = (text: string): string[] =>
  text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);

const addressOrRange = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);
const proxies = z
  .string()
  .transform(listOf)
  .refine(
    (list) => list.every((item) => addressOrRange.safeParse(item).success && !item.endsWith("/0")),
    {
      error: "addresses or ranges separated by commas, such as 127.0.0.1,10.0.0.0/8",
    },
  );

const claims = z
  .string()
  .transform(listOf)
  .refine((list) => list.every((item) => /^[^=]+=./.test(item)), {
    error: "claims and values separated by commas, such as hd=example.com",
  })
  .transform((list) => list.map((item) => item.split(/=(.*)/, 2) as [string, string]));

const origins = z
  .string()
  .transform((list) =>
    list
      .split(/[\s,]+/)
      .filter(Boolean)
      .map((origin) => origin.replace(/\/$/, "")),
  )
  .refine(
    (list) => list.every((origin) => URL.canParse(origin) && new URL(origin).origin === origin),
    {
      error: "origins separated by commas, such as https://plan.example.com",
    },
  );

const ENVIRONMENT = z.object({
  PORT: wholeNumber(0, 65_535).default(4000),
  HOST: z.string().default("127.0.0.1"),
  DATABASE_URL: z
    .string()
    .refine(isDatabaseUrl, { error: "a URL such as postgresql://user:password@host/database" })
    .refine((url) => /^[1-9]\d*$/.test(parameterOf(url, "connection_limit") ?? "1"), {
      error: "a URL whose connection_limit is a whole number above 0",
    })
    .optional(),
  COSTSHARE_DB_TIMEOUT_MS: wholeNumber(100, 600_000).default(10_000),
  COSTSHARE_DATA_DIR: z.string().default("./costshare-data"),
  COSTSHARE_AUTH: oneOf("none", "token").default("none"),
  COSTSHARE_OIDC_ISSUER: z.string().optional(),
  COSTSHARE_OIDC_AUDIENCE: z.string().optional(),
  COSTSHARE_OIDC_JWKS_URL: z.url({ protocol: /^https?$/, error: "an https URL" }).optional(),
  COSTSHARE_OIDC_REQUIRED_CLAIMS: claims.optional(),
  COSTSHARE_OIDC_MAX_TOKEN_DAYS: wholeNumber(0, 36_500).optional(),
  COSTSHARE_TRUSTED_PROXIES: proxies.optional(),
  COSTSHARE_CORS_ORIGINS: origins.optional(),
  COSTSHARE_RATE_LIMIT: wholeNumber(1, 1e9).default(3000),
  COSTSHARE_TIME_LIMIT_MS: wholeNumber(1, LONGEST_TIMER_MS).default(10_000),
  COSTSHARE_JOB_TIME_LIMIT_MS: wholeNumber(1, LONGEST_TIMER_MS).default(3_600_000),
  COSTSHARE_JOB_CONCURRENCY: wholeNumber(0, 64).default(1),
  COSTSHARE_WORKER_HEALTH_PORT: wholeNumber(1, 65_535).optional(),
  COSTSHARE_MAX_JOBS_PER_USER: wholeNumber(1, 1e6).default(10),
  COSTSHARE_MAX_SOCKETS_PER_USER: wholeNumber(1, 1e6).default(30),
  COSTSHARE_CACHE_MB: wholeNumber(1, 1e6).default(256),
  COSTSHARE_METRICS_TOKEN: z.string().optional(),
  COSTSHARE_LOG_LEVEL: oneOf("debug", "info", "warn", "error", "silent").default("info"),
});

/** The settings, under the names of their environment variables. */
export type Config = Readonly<z.infer<typeof ENVIRONMENT>>;

export const SETTING_NAMES: readonly string[] = Object.keys(ENVIRONMENT.shape);

/** An empty variable counts as unset. Throws one clear line about the first bad setting. */
export function readConfig(environment: NodeJS.ProcessEnv): Config {
  const given = Object.fromEntries(
    SETTING_NAMES.map((name) => [name, environment[name]?.trim() || undefined]),
  );
  const parsed = ENVIRONMENT.safeParse(given);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const name = String(path[0]);
  // A database's URL holds its password.
  const found = name === "DATABASE_URL" ? "is not usable" : `is ${quote(given[name] ?? "")}`;
  throw new Error(`${name} ${found}. Set it to ${message}.`);
}

/** Refuses settings that are each fine, but would together open the server or leave it half set up. */
export function checkServerSettings(config: Config): void {
  if (config.COSTSHARE_AUTH === "token") return void oidcSettings(config);
  if (!isLoopback(config.HOST)) {
    throw new Error(
      `HOST is ${quote(config.HOST)}, but logins are off. Use a loopback address, or set COSTSHARE_AUTH=token.`,
    );
  }
  if (oidcSettings(config)) {
    throw new Error("Single sign-on is set up, but logins are off. Set COSTSHARE_AUTH=token.");
  }
}

export function oidcSettings(config: Config): OidcSettings | undefined {
  const {
    COSTSHARE_OIDC_ISSUER: issuer,
    COSTSHARE_OIDC_AUDIENCE: audience,
    COSTSHARE_OIDC_JWKS_URL: jwksUrl,
    COSTSHARE_OIDC_REQUIRED_CLAIMS: requiredClaims,
    COSTSHARE_OIDC_MAX_TOKEN_DAYS: maxTokenDays,
  } = config;
  if (issuer && audience && jwksUrl) {
    return { issuer, audience, jwksUrl, requiredClaims: requiredClaims ?? [], maxTokenDays };
  }
  if ((issuer ?? audience ?? jwksUrl ?? requiredClaims ?? maxTokenDays) === undefined) {
    return undefined;
  }
  throw new Error(
    "Set all of COSTSHARE_OIDC_ISSUER, COSTSHARE_OIDC_AUDIENCE and COSTSHARE_OIDC_JWKS_URL, or no COSTSHARE_OIDC setting.",
  );
}

/** Whether a host name or address can only mean this machine. */
export function isLoopback(host: string): boolean {
  return (
    ["localhost", "::1", "[::1]"].includes(host.toLowerCase()) ||
    (isIPv4(host) && host.startsWith("127."))
  );
}
