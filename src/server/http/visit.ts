import { setMaxListeners } from "node:events";
import type { FastifyReply } from "fastify";
import { Refusal } from "../../game/input/problems.js";
import { lazyByKey } from "../../game/lazy.js";
import type { Caller } from "../../teams/access.js";
import type { Lane } from "./lane.js";

declare module "fastify" {
  interface FastifyRequest {
    /** Only on the GraphQL route. */
    visit?: Visit;
  }
}

const GONE = Refusal.of("UNAVAILABLE", "The client has gone.");

/** What the GraphQL route knows about one request. */
export class Visit {
  /** Null for someone without a login, who may only introspect. */
  caller: Caller | null = null;
  operation?: string;
  /** Aborts once the answer is sent or the client has hung up. */
  readonly over: AbortSignal;
  private readonly place: (lane: Lane) => Promise<void> = lazyByKey((lane) =>
    lane.enter(this.over),
  );

  constructor(reply: FastifyReply) {
    const ending = new AbortController();
    this.over = ending.signal;
    setMaxListeners(0, this.over);
    reply.raw.once("close", () => ending.abort(GONE));
  }

  /** Takes a place in the lane, once, for the rest of the request. */
  async enter(lane: Lane): Promise<void> {
    await this.place(lane);
    this.over.throwIfAborted();
  }
}
