import rateLimit from "@fastify/rate-limit";
import type { FastifyInstance, FastifyRequest, RouteOptions } from "fastify";
import { Refusal } from "../../errors/refusal.js";
import type { Config } from "../config.js";
import type { Metrics } from "../metrics.js";
import { Dispatcher } from "../requests/dispatcher.js";
import { createExecutor, type GraphqlRequest } from "../requests/executor.js";
import { httpRefusal } from "../requests/publicErrors.js";
import { RequestState } from "../requests/requestState.js";
import type { Services } from "../services.js";
import { socketHandler } from "../sockets/socketHandler.js";
import { isTrusted } from "./originGuards.js";
import { readBody } from "./readBody.js";

const RATE_WITHOUT_LOGIN = 300;
const LARGE_ANSWER = 100_000;
const STALLED_READER_MS = 10_000;

/** Serves /graphql: authenticates, limits the rate, reads the body, and has it answered. A WebSocket gets subscriptions. */
export async function graphqlRoute(
  app: FastifyInstance,
  services: Services,
  metrics: Metrics,
): Promise<void> {
  const { config, authenticate, takeTurn } = services;
  const dispatcher = new Dispatcher(services, await createExecutor(services));

  app.addHook("onRequest", async (request, reply) => {
    reply.header("cache-control", "no-store");
    request.state = new RequestState(takeTurn);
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
    try {
      request.state.caller = await authenticate(request.headers.authorization);
    } catch (error) {
      if (error instanceof Refusal && error.code === "UNAUTHENTICATED") {
        // A bad token counts as a request without one, so good tokens from its address still work.
        await checkRate?.(request);
        request.log.info({ reason: error.message, address: request.ip }, "a token was refused");
      }
      throw error;
    }
  });

  const checkRate = config.COSTSHARE_AUTH === "token" ? await limitRate(app, config) : undefined;

  app.addContentTypeParser("application/json", (request: FastifyRequest) =>
    readBody(request.raw, stateOf(request)),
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

  const route: Omit<RouteOptions, "method"> = {
    url: "/graphql",
    async handler(request, reply) {
      const { method, headers, url } = request;
      const [search = ""] = /\?.*/.exec(url) ?? [];
      const body = request.body as GraphqlRequest["body"];
      const state = stateOf(request);
      const answer = await dispatcher.answer({ method, search, headers, body }, state, request);
      state.operation = answer.operation;
      for (const code of answer.errorCodes) metrics.errors.inc({ code });
      // A client that stops reading a large answer would hold its turn for good.
      if (answer.body.length > LARGE_ANSWER) reply.raw.setTimeout(STALLED_READER_MS);
      reply.code(answer.status).headers(answer.headers);
      return answer.body;
    },
  };
  app.route({ ...route, method: "POST" });
  app.route({
    ...route,
    method: "GET",
    wsHandler: socketHandler({ ...services, metrics, dispatcher, checkRate }),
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
