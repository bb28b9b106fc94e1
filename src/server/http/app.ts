import { type AddressInfo, isIPv6 } from "node:net";
import compress from "@fastify/compress";
import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from "fastify";
import { Refusal } from "../../errors/refusal.js";
import type { Config } from "../config.js";
import { createMetrics } from "../metrics.js";
import { sendError } from "../requests/publicErrors.js";
import type { Services } from "../services.js";
import { acceptSockets, UpgradeOnlyToWebSocket } from "../sockets/acceptSockets.js";
import { graphqlRoute } from "./graphqlRoute.js";
import { originGuards } from "./originGuards.js";
import { requestId, requestLog } from "./requestLog.js";
import { statusRoutes } from "./statusRoutes.js";
import { webRoutes } from "./webRoutes.js";

// Without timeouts, a client that stops sending or reading would hold its turn for ever.
const RECEIVE_TIMEOUT_MS = 180_000;
const SILENCE_TIMEOUT_MS = 180_000;
const DRAIN_TIMEOUT_MS = 25_000;

export async function buildApp(services: Services): Promise<FastifyInstance> {
  const { config } = services;
  const loggerInstance: FastifyBaseLogger = services.log;
  const app = Fastify({
    loggerInstance,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: requestId,
    trustProxy: config.COSTSHARE_TRUSTED_PROXIES,
    requestTimeout: RECEIVE_TIMEOUT_MS,
    connectionTimeout: SILENCE_TIMEOUT_MS + config.COSTSHARE_TIME_LIMIT_MS,
    http: { IncomingMessage: UpgradeOnlyToWebSocket },
    frameworkErrors: sendError,
  });
  app.removeAllContentTypeParsers();
  app.setErrorHandler(sendError);
  app.setNotFoundHandler(() => {
    throw Refusal.of(
      "NOT_FOUND",
      "Nothing is served here. The API is at /graphql, and the playground at /playground.",
    );
  });

  const metrics = createMetrics(services);
  requestLog(app, metrics);
  await acceptSockets(app);
  await originGuards(app, config);
  // A low level gives most of the gain on numbers. A compressed request could hide its real size.
  await app.register(compress, {
    encodings: ["gzip"],
    zlibOptions: { level: 3 },
    globalDecompression: false,
  });
  statusRoutes(app, services, metrics);
  await app.register(webRoutes);
  await app.register((scope) => graphqlRoute(scope, services, metrics));
  return app;
}

/** Returns the URL at which the app is served. */
export async function listen(
  app: FastifyInstance,
  { HOST: host, PORT: port }: Config,
): Promise<string> {
  await app.listen({ host, port }).catch((cause: NodeJS.ErrnoException) => {
    const problem =
      cause.code === "EADDRINUSE"
        ? `Port ${port} is taken`
        : `Cannot listen on ${host}, port ${port} (${cause.code})`;
    throw new Error(`${problem}. Set another PORT or HOST.`, { cause });
  });
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
}

/** Accepts no new requests, and waits for those under way. */
export async function closeApp(app: FastifyInstance): Promise<void> {
  // A kept-alive connection that falls idle after the close began would otherwise hold it up.
  const sweeper = setInterval(() => app.server.closeIdleConnections(), 100);
  const deadline = setTimeout(() => app.server.closeAllConnections(), DRAIN_TIMEOUT_MS);
  await app.close();
  clearInterval(sweeper);
  clearTimeout(deadline);
}
