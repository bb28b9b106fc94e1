import { Semaphore, type SemaphoreInterface, withTimeout } from "async-mutex";
import { Refusal } from "../../game/input/problems.js";

const MAX_WAITING = 100;
const MAX_WAIT_MS = 60_000;
const BUSY = Refusal.of(
  "UNAVAILABLE",
  "The server is busy with other large requests. Try again shortly.",
);

/** Lets only a few requests at a time do something that takes much memory. */
export class Lane {
  private readonly places: SemaphoreInterface;
  private waiting = 0;

  constructor(places: number) {
    this.places = withTimeout(new Semaphore(places), MAX_WAIT_MS, BUSY);
  }

  /** Waits for a place, and keeps it until `over` aborts. */
  async enter(over: AbortSignal): Promise<void> {
    if (this.waiting >= MAX_WAITING) throw BUSY;
    this.waiting++;
    const [, leave] = await this.places.acquire().finally(() => this.waiting--);
    if (over.aborted) leave();
    over.throwIfAborted();
    over.addEventListener("abort", leave);
  }
}
