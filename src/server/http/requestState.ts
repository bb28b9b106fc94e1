import { setMaxListeners } from "node:events";
import type { FastifyReply } from "fastify";
import { Refusal } from "../../errors/refusal.js";
import { lazyByKey } from "../../helpers/lazy.js";
import type { Caller } from "../../teams/access.js";
import type { ConcurrencyLimit } from "./concurrencyLimit.js";

declare module "fastify" {
  interface FastifyRequest {
    /** Only on the GraphQL route. */
    state?: RequestState;
  }
}

const GONE = Refusal.of("UNAVAILABLE", "The client has gone.");

/** What the GraphQL route knows about one request. */
export class RequestState {
  /** Null for someone without a login, who may only introspect. */
  caller: Caller | null = null;
  operation?: string;
  /** Aborts once the answer is sent or the client has hung up. */
  readonly ended: AbortSignal;
  private readonly acquireOnce: (limit: ConcurrencyLimit) => Promise<void> = lazyByKey((limit) =>
    limit.acquire(this.ended),
  );

  constructor(reply: FastifyReply) {
    const ending = new AbortController();
    this.ended = ending.signal;
    setMaxListeners(0, this.ended);
    reply.raw.once("close", () => ending.abort(GONE));
  }

  /** Waits for a slot under the limit, unless the request has one, and holds it to the end. */
  async acquire(limit: ConcurrencyLimit): Promise<void> {
    await this.acquireOnce(limit);
    this.ended.throwIfAborted();
  }
}
