import { MessageChannel, Worker } from "node:worker_threads";
import type { Logger } from "pino";
import { THREAD_OPTIONS } from "../../compute/threadPool.js";
import type { TakeTurn } from "../../compute/turns.js";
import { Refusal } from "../../errors/refusal.js";
import { LARGE_REQUEST_THREADS } from "../threadServices.js";
import type { Answer, GraphqlRequest } from "./executor.js";
import type { RequestState } from "./requestState.js";
import {
  type Assignment,
  type CacheReading,
  fromFailure,
  packResults,
  type Reply,
  type ThreadSettings,
  toFailure,
  type TurnRequest,
} from "./threadMessages.js";

const THREAD_FILE = new URL("./largeRequestThread.js", import.meta.url);

const THREAD_ENDED = Refusal.of(
  "UNAVAILABLE",
  "The thread that had this request ended, perhaps for lack of memory. Try again, or ask for less; a commit is safe to repeat.",
);

interface Thread {
  worker?: Worker;
  cache?: CacheReading;
  readonly requests: Set<RequestState>;
}

/** Answers large requests on other threads, which start on demand, and again if they end. */
export class LargeRequests {
  private readonly threads: Thread[] = Array.from({ length: LARGE_REQUEST_THREADS }, () => ({
    requests: new Set(),
  }));

  constructor(
    private readonly settings: ThreadSettings,
    private readonly takeTurn: TakeTurn,
    private readonly log: Logger,
  ) {}

  /** As of each thread's last answer. */
  get caches(): CacheReading[] {
    return this.threads.flatMap(({ cache }) => cache ?? []);
  }

  async answer(request: GraphqlRequest, state: RequestState, requestId: string): Promise<Answer> {
    const { caller, ended } = state;
    ended.throwIfAborted();
    const thread = this.threadFor(state);
    const { port1, port2: port } = new MessageChannel();
    const assignment = { port, request, requestId, caller, finished: packResults(state.finished) };
    (thread.worker ??= this.start(thread)).postMessage(assignment satisfies Assignment, [
      port,
      ...(request.body ? [request.body.buffer] : []),
    ]);
    // The port stays open, and with it the request's turn, until the answer has been sent.
    ended.addEventListener("abort", () => port1.close());
    thread.requests.add(state);
    const reply = await new Promise<Reply>((resolve, reject) => {
      port1.once("message", resolve);
      port1.once("close", () => reject(ended.aborted ? (ended.reason as Error) : THREAD_ENDED));
    }).finally(() => thread.requests.delete(state));
    thread.cache = reply.cache;
    if ("failure" in reply) throw fromFailure(reply.failure);
    return reply.answer;
  }

  async close(): Promise<void> {
    for (const { worker } of this.threads) await worker?.terminate();
  }

  /** A user's requests stay together, which leaves the other thread free. */
  private threadFor({ caller }: RequestState): Thread {
    return (
      this.threads.find(({ requests }) =>
        [...requests].some((one) => one.caller?.id === caller?.id),
      ) ?? this.threads.toSorted((one, other) => one.requests.size - other.requests.size)[0]
    );
  }

  private start(thread: Thread): Worker {
    return new Worker(THREAD_FILE, { ...THREAD_OPTIONS, workerData: this.settings })
      .on("message", (request: TurnRequest) => this.giveTurn(request))
      .on("error", (error) => this.log.error({ err: error }, "a thread for large requests failed"))
      .on("exit", () => (thread.worker = thread.cache = undefined));
  }

  private giveTurn({ port, kind, userId }: TurnRequest): void {
    const closed = new AbortController();
    port.once("close", () => closed.abort());
    this.takeTurn(kind, userId, closed.signal).then(
      () => port.postMessage(null),
      (error: unknown) => closed.signal.aborted || port.postMessage(toFailure(error)),
    );
  }
}
