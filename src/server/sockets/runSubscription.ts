import { setTimeout as sleep } from "node:timers/promises";
import type { FastifyRequest } from "fastify";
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
import { schema } from "../../graphql/schema.js";
import type { Caller } from "../../teams/access.js";
import type { Dispatcher } from "../requests/dispatcher.js";
import { type Answer, REQUEST_COST } from "../requests/executor.js";
import { RequestState } from "../requests/requestState.js";
import type { Services } from "../services.js";

export interface Subscription extends ExecutionArgs {
  readonly id: string;
  readonly payload: SubscribePayload;
}

export interface Subscriber extends Pick<Services, "takeTurn" | "largeRequests"> {
  readonly dispatcher: Dispatcher;
  /** The request that opened the socket. */
  readonly origin: FastifyRequest;
  /** Refuses once the login no longer holds. */
  signIn(): Promise<Caller>;
  sendUpdate(id: string, answer: Answer): Promise<void>;
}

const RETRY_MS = 1000;

/** Throws a `Refusal` or a `GraphQLError` for anything but a valid subscription. */
export function readSubscription(id: string, payload: SubscribePayload): Subscription {
  const { query, operationName, variables } = payload;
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
    id,
    payload,
    schema,
    document,
    operationName,
    variableValues: variables,
    options: { maxCoercionErrors: 1 },
  };
}

/** The updates of one subscription. The next one is read only when the last has been taken, so nothing piles up. */
export function runSubscription(
  args: Subscription,
  subscriber: Subscriber,
): AsyncGenerator<ExecutionResult> {
  const state = new RequestState(subscriber.takeTurn);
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
  args: Subscription,
  subscriber: Subscriber,
  state: RequestState,
): AsyncGenerator<ExecutionResult> {
  try {
    state.caller = await subscriber.signIn();
    const source = await createSourceEventStream({
      ...args,
      contextValue: subscriber.dispatcher.executor.contextOf(state, subscriber.origin.log),
    });
    if (!(Symbol.asyncIterator in source)) throw source.errors?.[0] as GraphQLError;

    for await (const rootValue of source) {
      // Each update is a request of its own, with a check of the login, a query cost and a time limit.
      const update = new RequestState(subscriber.takeTurn);
      state.ended.addEventListener("abort", update.end);
      try {
        state.ended.throwIfAborted();
        const result = await throughOutages(
          () => smallUpdate({ ...args, rootValue }, subscriber, update),
          update.ended,
        );
        if (result) yield result;
        else await subscriber.sendUpdate(args.id, await largeUpdate(args, subscriber, update));
      } finally {
        update.end();
        state.ended.removeEventListener("abort", update.end);
      }
    }
  } catch (error) {
    if (!state.ended.aborted) throw error;
  }
}

/** Undefined if the update is too large for the main thread. */
async function smallUpdate(
  args: ExecutionArgs,
  subscriber: Subscriber,
  update: RequestState,
): Promise<ExecutionResult | undefined> {
  const { dispatcher, origin } = subscriber;
  await dispatcher.paceOf(origin)?.wait(REQUEST_COST);
  update.caller = await subscriber.signIn();
  const result = await dispatcher.tryHere(update, origin, async (here) =>
    execute({ ...args, contextValue: dispatcher.executor.contextOf(here, origin.log) }),
  );
  const outage = result?.errors?.find(({ originalError }) => isOutage(originalError));
  if (outage) throw outage.originalError as Error;
  return result;
}

/** Like a small one, it waits for as long as the server is too busy or has no database. */
async function largeUpdate(
  { payload }: Subscription,
  { largeRequests, origin }: Subscriber,
  update: RequestState,
): Promise<Answer> {
  for (;;) {
    const body = new TextEncoder().encode(JSON.stringify(payload));
    const request = {
      method: "POST",
      search: "",
      headers: { "content-type": "application/json" },
      body,
    };
    // Each try holds its turn under a state of its own, so that a failed one can give it back.
    const attempt = new RequestState(update.takeTurn, update.caller);
    attempt.finished = update.finished;
    update.ended.throwIfAborted();
    update.ended.addEventListener("abort", attempt.end, { signal: attempt.ended });
    const answer = await largeRequests.answer(request, attempt, origin.id);
    if (!answer.errorCodes.includes("UNAVAILABLE")) return answer;
    attempt.end();
    await sleep(RETRY_MS, undefined, { signal: update.ended });
  }
}
