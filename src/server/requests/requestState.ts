import { setMaxListeners } from "node:events";
import type { TakeTurn, TurnKind } from "../../compute/turns.js";
import { Refusal } from "../../errors/refusal.js";
import { lazyByKey } from "../../helpers/lazy.js";
import type { Caller } from "../../teams/access.js";
import { loginRequired } from "../../teams/authenticate.js";

declare module "fastify" {
  interface FastifyRequest {
    /** Only on the GraphQL route. */
    state?: RequestState;
  }
}

const GONE = Refusal.of("UNAVAILABLE", "The client has gone.");

/** What is known about one request, one subscription, or one update of a subscription. */
export class RequestState {
  operation?: string;
  errorCodes: string[] = [];
  /** The results of its mutations so far, or the subject of its update, by their keys in the answer. */
  finished = new Map<string, unknown>();
  protected readonly ending = new AbortController();
  /** Aborts once the answer is sent or the client has hung up. */
  readonly ended: AbortSignal = this.ending.signal;

  /** `caller` is null for someone without a login, who may only introspect. */
  constructor(
    readonly takeTurn: TakeTurn,
    public caller: Caller | null = null,
  ) {
    setMaxListeners(0, this.ended);
  }

  readonly end = (): void => this.ending.abort(GONE);

  /** Waits for a turn, unless the request has one, and holds it to the end. */
  readonly acquire: (kind: TurnKind) => Promise<void> = lazyByKey(async (kind) => {
    if (!this.caller) throw loginRequired();
    await this.takeTurn(kind, this.caller.id, this.ended);
  });

  /** Announces work, in units of query cost. Await the result before doing it. Only the main thread counts. */
  spend(_units: number): Promise<void> | undefined {
    return undefined;
  }
}
