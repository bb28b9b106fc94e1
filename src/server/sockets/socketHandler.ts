import type { WebSocket } from "@fastify/websocket";
import type { FastifyRequest } from "fastify";
import { GraphQLError, type GraphQLFormattedError, locatedError } from "graphql";
import { CloseCode, makeServer, type ServerOptions } from "graphql-ws";
import { Refusal } from "../../errors/refusal.js";
import { checkDocument } from "../../graphql/limits/checkDocument.js";
import type { Caller } from "../../teams/access.js";
import { loginRequired } from "../../teams/authenticate.js";
import type { Metrics } from "../metrics.js";
import type { Dispatcher } from "../requests/dispatcher.js";
import type { Answer } from "../requests/executor.js";
import { causeOf, formatError, isOurFault, MAX_ERRORS } from "../requests/publicErrors.js";
import type { RequestState } from "../requests/requestState.js";
import type { Services } from "../services.js";
import { limitSocket, POLICY_VIOLATION } from "./limitSocket.js";
import { readSubscription, runSubscription, type Subscription } from "./runSubscription.js";

interface Tools extends Services {
  readonly metrics: Metrics;
  readonly dispatcher: Dispatcher;
  readonly checkRate?: (request: FastifyRequest) => Promise<void>;
}

const MAX_SUBSCRIPTIONS = 20;
const LONGEST_REASON_BYTES = 123;

/** By error code. The graphql-ws client connects again after the first two. */
const CLOSE_CODES: Partial<Record<string, number>> = {
  UNAUTHENTICATED: CloseCode.Forbidden,
  UNAVAILABLE: 1013,
  LIMIT_EXCEEDED: POLICY_VIOLATION,
};

/** Serves subscriptions in the graphql-ws protocol, under the logins and limits of HTTP. */
export function socketHandler(tools: Tools): (socket: WebSocket, request: FastifyRequest) => void {
  const socketsByUser = new Map<number, number>();
  return (socket, request) => new Connection(tools, socketsByUser, socket, request).serve();
}

class Connection {
  private authorization: string | undefined;

  constructor(
    private readonly tools: Tools,
    private readonly socketsByUser: Map<number, number>,
    private readonly socket: WebSocket,
    private readonly request: FastifyRequest,
  ) {
    this.authorization = request.headers.authorization;
  }

  serve(): void {
    const { socket } = this;
    // The login is checked for each update too. This ends a quiet connection, and lets an outage pass.
    limitSocket(socket, () => {
      this.signIn().catch((error: unknown) => {
        if (error instanceof Refusal && error.code === "UNAUTHENTICATED") this.closeFor(error);
      });
    });
    const closed = makeServer(this.protocolHooks()).opened(
      {
        protocol: socket.protocol,
        // Resolves once the system has taken the message, so a slow reader holds back its own subscription.
        send: (message) => new Promise((sent) => socket.send(message, () => sent())),
        close: this.close,
        onMessage: (handle) =>
          socket.on("message", (message: Buffer) => {
            if (socket.readyState === socket.OPEN) handle(message.toString()).catch(this.closeFor);
          }),
      },
      undefined,
    );
    socket.once("close", (code) => {
      this.request.log.info({ code, user: this.request.state?.caller?.name }, "socket closed");
      closed(code).catch(this.closeFor);
    });
  }

  private protocolHooks(): ServerOptions<Record<string, unknown> | undefined, undefined> {
    const { tools, request } = this;
    return {
      onConnect: async ({ connectionParams = {} }) => {
        // A browser cannot set a WebSocket's headers.
        const given = connectionParams.authorization ?? connectionParams.Authorization;
        if (typeof given === "string") this.authorization = given;
        this.admit(await this.signIn());
      },
      onSubscribe: async ({ subscriptions }, id, payload) => {
        try {
          if (Object.keys(subscriptions).length > MAX_SUBSCRIPTIONS) {
            throw Refusal.of(
              "LIMIT_EXCEEDED",
              `A socket may have ${MAX_SUBSCRIPTIONS} subscriptions. End one first.`,
            );
          }
          await tools.checkRate?.(request);
          const work = checkDocument(payload.query);
          await tools.dispatcher.paceOf(request)?.wait(work);
          return readSubscription(id, payload);
        } catch (error) {
          return [locatedError(error, undefined)];
        }
      },
      subscribe: (args) =>
        runSubscription(args as Subscription, {
          ...tools,
          origin: request,
          signIn: this.signIn,
          sendUpdate: this.sendUpdate,
        }),
      onNext: (_context, _id, _payload, _args, { data, errors }) => ({
        data,
        errors: errors?.slice(0, MAX_ERRORS).map(this.describe),
      }),
      onError: (_context, _id, _payload, errors) => errors.map(this.describe),
    };
  }

  private readonly signIn = async (): Promise<Caller> => {
    const caller = await this.tools.authenticate(this.authorization);
    if (!caller) throw loginRequired();
    return caller;
  };

  /** Sends an update that is JSON already, as graphql-ws would. Parsing it again would stall the thread. */
  private readonly sendUpdate = (id: string, { body, errorCodes }: Answer): Promise<void> => {
    const { socket } = this;
    for (const code of errorCodes) this.tools.metrics.errors.inc({ code });
    const start = `{"id":${JSON.stringify(id)},"type":"next","payload":`;
    return new Promise((sent) => {
      for (const part of [start, body]) {
        socket.send(part, { binary: false, fin: false }, () => undefined);
      }
      socket.send("}", () => sent());
    });
  };

  private admit(caller: Caller): void {
    const { socketsByUser, socket } = this;
    const max = this.tools.config.COSTSHARE_MAX_SOCKETS_PER_USER;
    const count = (change: number): void => {
      socketsByUser.set(caller.id, (socketsByUser.get(caller.id) ?? 0) + change);
    };
    if (socket.readyState !== socket.OPEN) return;
    if ((socketsByUser.get(caller.id) ?? 0) >= max) {
      throw Refusal.of(
        "LIMIT_EXCEEDED",
        `You have ${max} sockets open, which is the limit. Close one first.`,
      );
    }
    count(1);
    socket.once("close", () => count(-1));
    (this.request.state as RequestState).caller = caller;
  }

  private readonly close = (code?: number, reason = ""): void => {
    this.socket.close(code, reason.replace(/[^ -~]/g, "?").slice(0, LONGEST_REASON_BYTES));
  };

  private readonly closeFor = (error: unknown): void => {
    const { message, extensions } = this.describe(locatedError(error, undefined));
    this.close(CLOSE_CODES[String(extensions?.code)] ?? CloseCode.InternalServerError, message);
  };

  private readonly describe = (error: GraphQLError): GraphQLFormattedError => {
    let cause = causeOf(error);
    while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
    if (isOurFault(cause)) this.request.log.error({ err: cause }, "a subscription failed");
    const described = formatError(
      { extensions: { code: "INVALID_INPUT" }, ...error.toJSON() },
      cause,
    );
    this.tools.metrics.errors.inc({ code: String(described.extensions?.code) });
    return described;
  };
}
