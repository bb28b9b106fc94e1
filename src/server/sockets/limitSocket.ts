import { randomUUID } from "node:crypto";
import type { WebSocket } from "@fastify/websocket";

export const POLICY_VIOLATION = 1008;

const BEAT_MS = 10_000;
const MAX_MESSAGES_PER_BEAT = 200;

/**
 * Cuts off a client that floods the socket, has gone, or has stopped reading. A ping queues behind
 * all that was sent before it, so only a client that has read that can echo it.
 */
export function limitSocket(socket: WebSocket, onBeat: () => void): void {
  let messages = 0;
  let unanswered: string | undefined;
  const count = (): void => {
    if (++messages <= MAX_MESSAGES_PER_BEAT) return;
    socket.close(
      POLICY_VIOLATION,
      `The limit is ${MAX_MESSAGES_PER_BEAT} messages in ${BEAT_MS / 1000} s.`,
    );
  };
  const beats = setInterval(() => {
    if (unanswered) return socket.terminate();
    messages = 0;
    socket.ping((unanswered = randomUUID()));
    onBeat();
  }, BEAT_MS);

  socket.on("message", count).on("ping", count);
  socket.on("pong", (echo) =>
    echo.toString() === unanswered ? (unanswered = undefined) : count(),
  );
  socket.once("close", () => clearInterval(beats));
}
