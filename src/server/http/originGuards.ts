import cors from "@fastify/cors";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { Refusal } from "../../errors/refusal.js";
import { type Config, isLoopback } from "../config.js";

const PREFLIGHT_CACHE_SECONDS = 600;

/** Keeps other sites' pages from using the server through a visitor's browser. */
export async function originGuards(app: FastifyInstance, config: Config): Promise<void> {
  if (config.COSTSHARE_AUTH === "none") {
    // Stops DNS rebinding: a site that points its name at 127.0.0.1 still sends that name as Host.
    app.addHook("onRequest", (request, _reply, done) => {
      if (isLoopback((request.headers.host ?? "").replace(/:\d+$/, ""))) return done();
      done(
        Refusal.of(
          "FORBIDDEN",
          "With logins off, only localhost is served. Use that name, or set COSTSHARE_AUTH=token.",
        ),
      );
    });
  }

  await app.register(cors, {
    origin: (origin, done) => done(null, origin !== undefined && isAllowed(config, origin)),
    methods: ["GET", "POST"],
    exposedHeaders: ["x-request-id", "retry-after"],
    maxAge: PREFLIGHT_CACHE_SECONDS,
  });
}

/**
 * Whether a request comes from our own pages, an allowed origin, or no page at all. Any page can send
 * a GET or open a WebSocket with no preflight, but its browser says where it came from.
 */
export function isTrusted(config: Config, { headers }: FastifyRequest): boolean {
  const { origin, referer, host, "sec-fetch-site": site } = headers;
  if (site === "same-origin" || site === "none") return true;
  const page = origin ?? referer;
  if (page === undefined) return site === undefined;
  if (!URL.canParse(page)) return false;
  const url = new URL(page);
  return url.host === host || isAllowed(config, url.origin);
}

function isAllowed(config: Config, origin: string): boolean {
  return (
    config.COSTSHARE_CORS_ORIGINS?.includes(origin) ??
    (URL.canParse(origin) && isLoopback(new URL(origin).hostname))
  );
}
