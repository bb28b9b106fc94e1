import {
  createSourceEventStream,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  type GraphQLError,
  OperationTypeNode,
  parse,
  validate,
} from "graphql";
import type { SubscribePayload } from "graphql-ws";
import { isOutage, throughOutages } from "../../db/errors.js";
import { Refusal } from "../../errors/refusal.js";
import { checkDocument } from "../../graphql/limits/checkDocument.js";
import { schema } from "../../graphql/schema.js";
import type { Caller } from "../../teams/access.js";
import type { RequestContext } from "../http/requestContext.js";
import { RequestState } from "../http/requestState.js";

export interface Subscriber {
  /** Refuses once the login no longer holds. */
  signIn(): Promise<Caller>;
  contextOf(state: RequestState): RequestContext;
}

/** Throws a `Refusal` or a `GraphQLError` for anything but a valid subscription within the limits. */
export function readSubscription({
  query,
  operationName,
  variables,
}: SubscribePayload): ExecutionArgs {
  checkDocument(query);
  const document = parse(query, { noLocation: true });
  const [invalid] = validate(schema, document);
  if (invalid) throw invalid;
  if (getOperationAST(document, operationName)?.operation !== OperationTypeNode.SUBSCRIPTION) {
    throw Refusal.of(
      "INVALID_INPUT",
      "This socket serves subscriptions only. Send queries and mutations by HTTP.",
    );
  }
  return {
    schema,
    document,
    operationName,
    variableValues: variables,
    options: { maxCoercionErrors: 1 },
  };
}

/** The updates of one subscription. The next one is read only when the last has been taken, so nothing piles up. */
export function runSubscription(
  args: ExecutionArgs,
  subscriber: Subscriber,
): AsyncGenerator<ExecutionResult> {
  const state = new RequestState();
  const stream = updates(args, subscriber, state);
  const finish = stream.return.bind(stream);
  // A generator that is waiting for news would see its `return` only after the news.
  stream.return = (value) => {
    state.end();
    return finish(value);
  };
  return stream;
}

async function* updates(
  args: ExecutionArgs,
  subscriber: Subscriber,
  state: RequestState,
): AsyncGenerator<ExecutionResult> {
  try {
    state.caller = await subscriber.signIn();
    const source = await createSourceEventStream({
      ...args,
      contextValue: subscriber.contextOf(state),
    });
    if (!(Symbol.asyncIterator in source)) throw source.errors?.[0] as GraphQLError;

    for await (const rootValue of source) {
      // Each update is a request of its own, with a check of the login, a query cost and a time limit.
      const update = new RequestState();
      state.ended.addEventListener("abort", update.end);
      try {
        state.ended.throwIfAborted();
        yield await throughOutages(async () => {
          update.caller = await subscriber.signIn();
          const result = await execute({
            ...args,
            rootValue,
            contextValue: subscriber.contextOf(update),
          });
          const outage = result.errors?.find(({ originalError }) => isOutage(originalError));
          if (outage) throw outage.originalError as Error;
          return result;
        }, update.ended);
      } finally {
        update.end();
        state.ended.removeEventListener("abort", update.end);
      }
    }
  } catch (error) {
    if (!state.ended.aborted) throw error;
  }
}
