import { setMaxListeners } from "node:events";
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

/** What the GraphQL route knows about one request, one subscription, or one update of a subscription. */
export class RequestState {
  operation?: string;
  private readonly ending = new AbortController();
  /** Aborts once the answer is sent or the client has hung up. */
  readonly ended: AbortSignal = this.ending.signal;
  private readonly acquireOnce: (limit: ConcurrencyLimit) => Promise<void> = lazyByKey((limit) =>
    limit.acquire(this.ended),
  );

  /** `caller` is null for someone without a login, who may only introspect. */
  constructor(public caller: Caller | null = null) {
    setMaxListeners(0, this.ended);
  }

  readonly end = (): void => this.ending.abort(GONE);

  /** Waits for a slot under the limit, unless the request has one, and holds it to the end. */
  async acquire(limit: ConcurrencyLimit): Promise<void> {
    await this.acquireOnce(limit);
    this.ended.throwIfAborted();
  }
}
