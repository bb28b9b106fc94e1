import cors from "@fastify/cors";
import type { FastifyInstance } from "fastify";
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

  const isAllowed = (origin: string): boolean =>
    config.COSTSHARE_CORS_ORIGINS?.includes(origin) ??
    (URL.canParse(origin) && isLoopback(new URL(origin).hostname));
  await app.register(cors, {
    origin: (origin, done) => done(null, origin !== undefined && isAllowed(origin)),
    methods: ["GET", "POST"],
    exposedHeaders: ["x-request-id", "retry-after"],
    maxAge: PREFLIGHT_CACHE_SECONDS,
  });
}
