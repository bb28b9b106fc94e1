import type { FastifyRequest } from "fastify";
import { LRUCache } from "lru-cache";
import type { Services } from "../services.js";
import { type Answer, type Executor, type GraphqlRequest, hasLargeBody } from "./executor.js";
import { MainThreadTry, Pace, TOO_LARGE } from "./mainThread.js";
import type { RequestState } from "./requestState.js";

const RECENT_CALLERS = 10_000;

/** Decides which thread answers a request. `origin` is the HTTP request that it came by, or that opened its socket. */
export class Dispatcher {
  private readonly paces = new LRUCache<number | string, Pace>({
    max: RECENT_CALLERS,
    memoMethod: () => new Pace(),
  });

  constructor(
    private readonly services: Services,
    readonly executor: Executor,
  ) {}

  async answer(
    request: GraphqlRequest,
    state: RequestState,
    origin: FastifyRequest,
  ): Promise<Answer> {
    const answer = hasLargeBody(request)
      ? undefined
      : await this.tryHere(state, origin, (here) =>
          this.executor.answer(request, here, origin.log),
        );
    return answer ?? this.services.largeRequests.answer(request, state, origin.id);
  }

  /** Undefined if the request has proved too large for the main thread. */
  async tryHere<T>(
    state: RequestState,
    origin: FastifyRequest,
    work: (here: RequestState) => Promise<T>,
  ): Promise<T | undefined> {
    const here = new MainThreadTry(state, this.paceOf(origin));
    try {
      const result = await work(here);
      return here.isTooLarge ? undefined : result;
    } catch (error) {
      if (error === TOO_LARGE) return undefined;
      throw error;
    }
  }

  /** With logins off, there is nobody else to make way for. */
  paceOf(origin: FastifyRequest): Pace | undefined {
    if (this.services.config.COSTSHARE_AUTH === "none") return undefined;
    return this.paces.memo(origin.state?.caller?.id ?? origin.ip);
  }
}
