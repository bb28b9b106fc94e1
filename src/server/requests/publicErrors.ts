import { unwrapResolverError } from "@apollo/server/errors";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { outageOf } from "../../db/errors.js";
import { type ErrorCode, Refusal } from "../../errors/refusal.js";

// Everything that a client learns of an error passes through this file.

/** How many errors one answer lists. */
export const MAX_ERRORS = 100;

const INTERNAL = "INTERNAL_SERVER_ERROR";
const LONGEST_MESSAGE = 2000;
const STATUSES: Partial<Record<string, number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  UNAVAILABLE: 503,
  [INTERNAL]: 500,
};

/** A refusal of a whole request, with an HTTP status other than its code's usual one. */
export function httpRefusal(statusCode: number, code: ErrorCode, message: string): Refusal {
  return Object.assign(Refusal.of(code, message), { statusCode });
}

/** Whether an error is unexpected. The client gets no details of such an error, so it is logged. */
export function isOurFault(error: unknown): boolean {
  return !(error instanceof Refusal || error instanceof GraphQLError);
}

/** What made a field fail. For any other error, that error itself. */
export function causeOf(error: unknown): unknown {
  const cause = unwrapResolverError(error);
  // graphql-js points to a bad argument in the query. Where it points nowhere, our result did not fit its type.
  const isBadResult = cause !== error && cause instanceof GraphQLError && !cause.nodes;
  return isBadResult ? new TypeError(cause.message) : cause;
}

/** Apollo's hook: gives an error inside GraphQL its public message and code. */
export function formatError(
  formatted: GraphQLFormattedError,
  error: unknown,
): GraphQLFormattedError {
  const cause = causeOf(error);
  if (!(cause instanceof GraphQLError)) return { ...formatted, ...describe(cause) };
  // graphql-js quotes a bad value whole, with the reason at the end, and gives a bad argument no code.
  const { message, extensions } = formatted;
  const half = LONGEST_MESSAGE / 2;
  return {
    ...formatted,
    message:
      message.length > LONGEST_MESSAGE
        ? `${message.slice(0, half)} … ${message.slice(-half)}`
        : message,
    extensions: extensions?.code === INTERNAL ? { code: "INVALID_INPUT" } : extensions,
  };
}

/** Fastify's handler for errors before GraphQL is reached. It answers in GraphQL's error shape. */
export function sendError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
  const isMalformed = !(error instanceof Refusal) && (error.statusCode ?? 500) < 500;
  if (!isMalformed && isOurFault(error)) request.log.error({ err: error }, "request failed");
  const described = describe(
    isMalformed ? Refusal.of("INVALID_INPUT", `${error.message}.`) : error,
  );
  const status = error.statusCode ?? STATUSES[described.extensions.code] ?? 400;
  if (status === 401) reply.header("www-authenticate", "Bearer");
  // Drain the body rather than close: a client that is still sending would never see the answer.
  reply.removeHeader("connection");
  request.raw.resume();
  void reply.code(status).send({ errors: [described] });
}

function describe(error: unknown): {
  message: string;
  extensions: { code: string; problems?: unknown };
} {
  if (error instanceof Refusal) {
    return {
      message: error.message,
      extensions: { code: error.code, problems: error.userErrors },
    };
  }
  const outage = outageOf(error);
  if (outage) {
    return describe(
      Refusal.of("UNAVAILABLE", `${outage}. Try again shortly; a commit is safe to repeat.`),
    );
  }
  return {
    message:
      "Something went wrong on the server. Its log has the cause, under this answer's x-request-id.",
    extensions: { code: INTERNAL },
  };
}
