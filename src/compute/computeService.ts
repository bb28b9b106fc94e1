import { availableParallelism } from "node:os";
import type { Queryable } from "../db/database.js";
import { SingleFlight } from "./singleFlight.js";
import { StoredResults } from "./storedResults.js";
import { ThreadPool } from "./threadPool.js";

/** How many threads one request may use at once, so that it cannot fill everyone's queue. */
export const TASKS_PER_REQUEST = 4;

/** What all of a server's requests share for costly work. Each uses it through its own `Solver`. */
export class ComputeService {
  // More threads than one request may use, even on few cores, so that it cannot block the others.
  readonly ruleThreads = new ThreadPool(Math.max(TASKS_PER_REQUEST + 2, availableParallelism()));
  // Files are handled one at a time, because a large workbook takes over a gigabyte.
  readonly fileThreads = new ThreadPool(1);
  readonly singleFlight = new SingleFlight();
  readonly results: StoredResults;

  constructor(
    db: Queryable,
    readonly timeLimitMs: number,
  ) {
    this.results = new StoredResults(db);
  }

  async close(): Promise<void> {
    await Promise.all([this.ruleThreads.close(), this.fileThreads.close()]);
  }
}
