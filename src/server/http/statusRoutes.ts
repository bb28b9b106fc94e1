import { createHash, timingSafeEqual } from "node:crypto";
import type { FastifyInstance } from "fastify";
import { Refusal } from "../../errors/refusal.js";
import { bearerToken } from "../../teams/authenticate.js";
import type { Config } from "../config.js";
import type { Metrics } from "../metrics.js";
import type { Services } from "../services.js";

/** For load balancers, orchestrators and Prometheus. */
export function statusRoutes(
  app: FastifyInstance,
  { config, database }: Services,
  { registry }: Metrics,
): void {
  app.get("/healthz", () => ({ status: "ok" }));

  app.get("/readyz", async (_request, reply) => {
    if (await database.isReachable()) return { status: "ok" };
    return reply.code(503).send({ status: "the database cannot be reached" });
  });

  app.get("/metrics", async (request, reply) => {
    if (!mayReadMetrics(config, bearerToken(request.headers.authorization))) {
      throw Refusal.of(
        "UNAUTHENTICATED",
        "Send the value of COSTSHARE_METRICS_TOKEN as a Bearer token.",
      );
    }
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}

function mayReadMetrics(
  { COSTSHARE_METRICS_TOKEN: expected, COSTSHARE_AUTH }: Config,
  given = "",
): boolean {
  if (expected === undefined) return COSTSHARE_AUTH === "none";
  const digest = (token: string): Buffer => createHash("sha256").update(token).digest();
  return timingSafeEqual(digest(given), digest(expected));
}
