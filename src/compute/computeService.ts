import { availableParallelism } from "node:os";
import type { Queryable } from "../db/database.js";
import { SingleFlight } from "./singleFlight.js";
import { StoredResults } from "./storedResults.js";
import { ThreadPool } from "./threadPool.js";

/** A page of a thousand stability checks takes its turn, instead of filling everyone's queue. */
export const TASKS_PER_REQUEST = 4;

/** What all of a server's requests share for costly work. Each uses it through its own `Solver`. */
export class ComputeService {
  // More than one request may use, even if they share cores: a short computation must not wait for long ones.
  readonly ruleThreads = new ThreadPool(Math.max(TASKS_PER_REQUEST + 2, availableParallelism()));
  // One, because a large workbook takes most of a thread's memory.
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
