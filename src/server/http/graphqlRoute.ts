import { fastifyApolloHandler } from "@as-integrations/fastify";
import rateLimit from "@fastify/rate-limit";
import type { FastifyInstance, FastifyRequest, RouteOptions } from "fastify";
import { LRUCache } from "lru-cache";
import { Refusal } from "../../errors/refusal.js";
import { checkDocument } from "../../graphql/limits/checkDocument.js";
import type { Config } from "../config.js";
import type { Metrics } from "../metrics.js";
import type { Services } from "../services.js";
import { socketHandler } from "../sockets/socketHandler.js";
import { createApollo } from "./apollo.js";
import { ConcurrencyLimit } from "./concurrencyLimit.js";
import { isTrusted } from "./originGuards.js";
import { httpRefusal } from "./publicErrors.js";
import { readJsonBody } from "./readJsonBody.js";
import { contextMaker } from "./requestContext.js";
import { RequestState } from "./requestState.js";

const CHECKED_QUERY_CHARACTERS = 1_000_000;
const RATE_WITHOUT_LOGIN = 300;
const LARGE_ANSWER = 100_000;
const STALLED_READER_MS = 10_000;

/** Serves /graphql: authenticates, limits the rate, reads the body, checks the query, runs Apollo. A WebSocket gets subscriptions. */
export async function graphqlRoute(
  app: FastifyInstance,
  services: Services,
  metrics: Metrics,
): Promise<void> {
  const { config, authenticate } = services;
  const limits = { upload: new ConcurrencyLimit(4), heavy: new ConcurrencyLimit(2) };
  const contextOf = contextMaker(services, limits.heavy);
  const apollo = createApollo(app.log, metrics);
  await apollo.start();
  app.addHook("onClose", () => apollo.stop());

  app.addHook("onRequest", async (request, reply) => {
    reply.header("cache-control", "no-store");
    request.state = new RequestState();
    reply.raw.once("close", request.state.end);
    if (isTrusted(config, request)) {
      // Apollo takes a GET without such a header for a forgery, and urql sends none.
      request.headers["apollo-require-preflight"] = "1";
    } else if (request.ws) {
      throw Refusal.of(
        "FORBIDDEN",
        "Pages of this origin may not connect. List it in COSTSHARE_CORS_ORIGINS.",
      );
    }
    request.state.caller = await authenticate(request.headers.authorization);
  });

  const checkRate = config.COSTSHARE_AUTH === "token" ? await limitRate(app, config) : undefined;

  app.addContentTypeParser("application/json", (request: FastifyRequest) =>
    readJsonBody(request.raw, stateOf(request), limits),
  );
  app.addContentTypeParser("*", (_request, _body, done) => {
    done(
      httpRefusal(
        415,
        "INVALID_INPUT",
        'The body must be JSON. Send it with "Content-Type: application/json".',
      ),
    );
  });

  // A client that stops reading a large answer would hold one of the few slots for heavy requests.
  app.addHook("onSend", (_request, reply, payload, done) => {
    if (typeof payload === "string" && payload.length > LARGE_ANSWER) {
      reply.raw.setTimeout(STALLED_READER_MS);
    }
    done(null, payload);
  });

  const checked = new LRUCache<string, true>({
    maxSize: CHECKED_QUERY_CHARACTERS,
    sizeCalculation: (_, query) => query.length + 100,
  });
  const route: Omit<RouteOptions, "method"> = {
    url: "/graphql",
    preHandler(request, _reply, done) {
      const { query } = ((request.method === "POST" ? request.body : request.query) ?? {}) as {
        query?: unknown;
      };
      if (typeof query === "string" && !checked.get(query)) {
        checkDocument(query);
        checked.set(query, true);
      }
      done();
    },
    handler: fastifyApolloHandler(apollo, {
      context: (request) => Promise.resolve(contextOf(stateOf(request), request.log)),
    }),
  };
  app.route({ ...route, method: "POST" });
  app.route({
    ...route,
    method: "GET",
    wsHandler: socketHandler({ ...services, metrics, contextOf, checkRate }),
  });
}

/** Limits the routes of `app`, and returns the function that counts one more request toward the same limit. */
async function limitRate(
  app: FastifyInstance,
  config: Config,
): Promise<(request: FastifyRequest) => Promise<void>> {
  const tooMany = (max: number, after: string): Refusal =>
    httpRefusal(
      429,
      "LIMIT_EXCEEDED",
      `The limit is ${max} requests a minute. Try again in ${after}.`,
    );
  await app.register(rateLimit, {
    max: ({ state }) =>
      Math.min(config.COSTSHARE_RATE_LIMIT, state?.caller ? Infinity : RATE_WITHOUT_LOGIN),
    timeWindow: "1 minute",
    keyGenerator: (request) => request.state?.caller?.id ?? request.ip,
    errorResponseBuilder: (_request, { max, after }) => tooMany(max, after),
  });
  const count = app.createRateLimit();
  return async (request) => {
    const limit = await count(request);
    if (!limit.isAllowed && limit.isExceeded) {
      throw tooMany(limit.max, `${limit.ttlInSeconds} seconds`);
    }
  };
}

function stateOf(request: FastifyRequest): RequestState {
  return request.state as RequestState;
}
