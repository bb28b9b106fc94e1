import { once, setMaxListeners } from "node:events";

interface Flight {
  readonly result: Promise<unknown>;
  readonly stop: AbortController;
  waiters: number;
}

/** Lets identical concurrent requests share one computation, which stops when the last of them leaves. */
export class SingleFlight {
  private readonly flights = new Map<string, Flight>();

  /** Awaits the computation under `key`, starting it if need be. Rejects once `leave` aborts. */
  async join<T>(
    key: string,
    start: (signal: AbortSignal) => Promise<T>,
    leave: AbortSignal,
  ): Promise<T> {
    leave.throwIfAborted();
    const work = this.flights.get(key) ?? this.begin(key, start);
    work.waiters++;
    try {
      await Promise.race([work.result, once(leave, "abort", { signal: work.stop.signal })]);
      leave.throwIfAborted();
      return (await work.result) as T;
    } finally {
      if (--work.waiters === 0) {
        this.flights.delete(key);
        work.stop.abort();
      }
    }
  }

  private begin(key: string, start: (signal: AbortSignal) => Promise<unknown>): Flight {
    const stop = new AbortController();
    setMaxListeners(0, stop.signal);
    const work = { result: start(stop.signal), stop, waiters: 0 };
    this.flights.set(key, work);
    return work;
  }
}
