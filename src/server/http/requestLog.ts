import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { FastifyInstance } from "fastify";
import type { Metrics } from "../metrics.js";

const ID_HEADERS = ["x-request-id", "x-correlation-id", "x-amzn-trace-id"];

/** Keeps a proxy's id if it is safe to log, so that a request can be found in both logs. */
export function requestId({ headers }: IncomingMessage): string {
  const ids = ID_HEADERS.map((name) => String(headers[name] ?? ""));
  return ids.find((id) => /^[\w.:;=+/|@#{}-]{1,200}$/.test(id)) ?? randomUUID();
}

/** One line and one measurement per request. No URL, query or variable is logged: they hold users' data. */
export function requestLog(app: FastifyInstance, metrics: Metrics): void {
  app.addHook("onRequest", (request, reply, done) => {
    reply.header("x-request-id", request.id).header("x-content-type-options", "nosniff");
    done();
  });

  app.addHook(
    "onResponse",
    ({ method, routeOptions, state, log }, { statusCode: status, elapsedTime }, done) => {
      const route = routeOptions.url ?? "other";
      metrics.requests.observe({ route, status }, elapsedTime / 1000);
      const line = {
        method,
        route,
        status,
        ms: Math.round(elapsedTime),
        user: state?.caller?.name,
        operation: state?.operation,
      };
      log[state || status >= 400 ? "info" : "debug"](line, "request");
      done();
    },
  );
}
