import { Semaphore } from "async-mutex";
import { Refusal } from "../../game/input/problems.js";

const MAX_WAITING = 100;

/** Lets only a few requests at a time do something that takes much memory. */
export class Lane {
  private readonly places: Semaphore;
  private waiting = 0;

  constructor(places: number) {
    this.places = new Semaphore(places);
  }

  /** Waits for a place, and keeps it until `over` aborts. */
  async enter(over: AbortSignal): Promise<void> {
    if (this.waiting >= MAX_WAITING) {
      throw Refusal.of(
        "UNAVAILABLE",
        "The server has too many large requests waiting. Try again shortly.",
      );
    }
    this.waiting++;
    const [, leave] = await this.places.acquire();
    this.waiting--;
    if (over.aborted) leave();
    over.throwIfAborted();
    over.addEventListener("abort", leave);
  }
}
