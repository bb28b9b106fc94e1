// The main thread answers everyone's small requests, so it gives each request, and each caller, only so much.

import { RequestState } from "./requestState.js";

/** In units of query cost, of which about 4,000 take a millisecond. */
const MAX_UNITS_PER_REQUEST = 50_000;
const UNITS_PER_SLICE = 10_000;
const [SHORTEST_REST_MS, LONGEST_REST_MS] = [5, 50];

/** Ends a try on the main thread. It is no `Refusal`, so that nothing takes it for an answer. */
export const TOO_LARGE = new Error("This request is too large for the main thread.");

/** Cuts one caller's work into slices, so that however many requests they send, others get in between. */
export class Pace {
  private left = UNITS_PER_SLICE;
  private readonly waiting: (() => void)[] = [];

  wait(units: number): Promise<void> | undefined {
    if (this.left > 0) return void this.take(units);
    return new Promise((resolve) => this.waiting.push(() => resolve(this.take(units))));
  }

  private take(units: number): void {
    const beginsSlice = this.left === UNITS_PER_SLICE && units > 0;
    if (beginsSlice) setImmediate(this.rest, performance.now());
    this.left -= units;
  }

  /** As long as the work really took, which can be far longer than its units say. */
  private readonly rest = (workStarted: number): void => {
    const worked = performance.now() - workStarted;
    setTimeout(this.nextSlice, Math.min(Math.max(worked, SHORTEST_REST_MS), LONGEST_REST_MS));
  };

  private readonly nextSlice = (): void => {
    this.left = UNITS_PER_SLICE;
    while (this.left > 0 && this.waiting.length > 0) this.waiting.shift()?.();
  };
}

/** A try at a request on the main thread, which is given up as soon as the request proves large. */
export class MainThreadTry extends RequestState {
  private spent = 0;

  constructor(
    request: RequestState,
    private readonly pace: Pace | undefined,
  ) {
    super(request.takeTurn, request.caller);
    this.finished = request.finished;
    if (request.ended.aborted) this.end();
    request.ended.addEventListener("abort", this.end);
  }

  /** Without a login, a request can only introspect, and stays here. */
  get isTooLarge(): boolean {
    return this.spent > MAX_UNITS_PER_REQUEST && this.caller !== null;
  }

  override spend(units: number): Promise<void> | undefined {
    this.spent += units;
    if (!this.isTooLarge) return this.pace?.wait(units);
    this.ending.abort(TOO_LARGE);
    // Not thrown: graphql-js would lose track of the promises of a list's earlier items.
    return Promise.reject(TOO_LARGE);
  }
}
