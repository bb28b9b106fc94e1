import { Semaphore, type SemaphoreInterface, withTimeout } from "async-mutex";
import { Refusal } from "../../errors/refusal.js";

const MAX_WAITING = 100;
const MAX_WAIT_MS = 60_000;
const BUSY = Refusal.of(
  "UNAVAILABLE",
  "The server is busy with other large requests. Try again shortly.",
);

/** Lets only a few requests at a time do something that takes much memory. */
export class ConcurrencyLimit {
  private readonly slots: SemaphoreInterface;
  private waiting = 0;

  constructor(slots: number) {
    this.slots = withTimeout(new Semaphore(slots), MAX_WAIT_MS, BUSY);
  }

  /** Waits for a slot, and keeps it until `ended` aborts. */
  async acquire(ended: AbortSignal): Promise<void> {
    if (this.waiting >= MAX_WAITING) throw BUSY;
    this.waiting++;
    const [, release] = await this.slots.acquire().finally(() => this.waiting--);
    if (ended.aborted) release();
    ended.throwIfAborted();
    ended.addEventListener("abort", release);
  }
}
