import { IncomingMessage } from "node:http";
import websocket from "@fastify/websocket";
import type { FastifyInstance } from "fastify";
import { handleProtocols } from "graphql-ws";

const GOING_AWAY = 1001;
const SOCKET_OPTIONS = { handleProtocols, maxPayload: 64 * 2 ** 10, closeTimeout: 2000 };

/** Lets routes have a `wsHandler`. Call it before any hook that may refuse a request, so that a refused socket is closed. */
export async function acceptSockets(app: FastifyInstance): Promise<void> {
  await app.register(websocket, {
    options: SOCKET_OPTIONS,
    errorHandler(error, socket, request) {
      request.log.debug({ err: error }, "a socket failed");
      socket.close();
    },
    preClose(done) {
      for (const socket of this.websocketServer.clients) {
        socket.close(GOING_AWAY, "The server is stopping.");
      }
      done();
    },
  });
}

/**
 * Once anything listens for upgrades, Node reads the body of no request that offers one. Java's HTTP
 * client and `curl --http2` offer HTTP/2 on ordinary requests, so hide every offer but WebSocket's.
 */
export class UpgradeOnlyToWebSocket extends IncomingMessage {
  declare private isOffered?: boolean;

  get upgrade(): boolean {
    return !!this.isOffered && this.headers.upgrade?.toLowerCase() === "websocket";
  }

  set upgrade(isOffered: boolean) {
    this.isOffered = isOffered;
  }
}
