import type { WebSocket } from "@fastify/websocket";
import type { FastifyRequest } from "fastify";
import { GraphQLError, type GraphQLFormattedError, locatedError } from "graphql";
import { CloseCode, makeServer, type ServerOptions } from "graphql-ws";
import { Refusal } from "../../errors/refusal.js";
import type { Caller } from "../../teams/access.js";
import { loginRequired } from "../../teams/authenticate.js";
import { formatError, isOurFault, MAX_ERRORS } from "../http/publicErrors.js";
import type { MakeContext } from "../http/requestContext.js";
import type { RequestState } from "../http/requestState.js";
import type { Metrics } from "../metrics.js";
import type { Services } from "../services.js";
import { limitSocket, POLICY_VIOLATION } from "./limitSocket.js";
import { readSubscription, runSubscription } from "./runSubscription.js";

interface Tools extends Pick<Services, "config" | "authenticate"> {
  readonly metrics: Metrics;
  readonly contextOf: MakeContext;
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
      onSubscribe: async ({ subscriptions }, _id, payload) => {
        try {
          if (Object.keys(subscriptions).length > MAX_SUBSCRIPTIONS) {
            throw Refusal.of(
              "LIMIT_EXCEEDED",
              `A socket may have ${MAX_SUBSCRIPTIONS} subscriptions. End one first.`,
            );
          }
          await tools.checkRate?.(request);
          return readSubscription(payload);
        } catch (error) {
          return [locatedError(error, undefined)];
        }
      },
      subscribe: (args) =>
        runSubscription(args, {
          signIn: this.signIn,
          contextOf: (state) => tools.contextOf(state, request.log),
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
    let cause: Error = error;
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
