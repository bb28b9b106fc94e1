import { availableParallelism } from "node:os";
import type { Queryable } from "../db/database.js";
import { SharedWork } from "./sharedWork.js";
import { StoredResults } from "./storedResults.js";
import { ThreadPool } from "./threadPool.js";

/** What all of a server's requests share for costly work. Each uses it through its own `Solver`. */
export class Computer {
  // At least two, so that one long computation does not hold up every short one.
  readonly ruleThreads = new ThreadPool(Math.max(2, availableParallelism() - 1));
  // One, because a large workbook takes most of a thread's memory.
  readonly fileThreads = new ThreadPool(1);
  readonly sharedWork = new SharedWork();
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
