import type { Queryable } from "../db/database.js";
import { SingleFlight } from "./singleFlight.js";
import { StoredResults } from "./storedResults.js";
import { ThreadPool } from "./threadPool.js";
import { type TakeTurn, TURN_KINDS } from "./turns.js";

/** What requests share for costly work. Each uses it through its own `Solver`. */
export class ComputeService {
  readonly threads: Readonly<Record<"rules" | "files", ThreadPool>>;
  readonly singleFlight = new SingleFlight();
  readonly results: StoredResults;

  constructor(
    db: Queryable,
    readonly timeLimitMs: number,
    readonly takeTurn: TakeTurn,
    hasOtherUsers: boolean,
  ) {
    this.threads = {
      rules: new ThreadPool(TURN_KINDS.rules.size, hasOtherUsers),
      files: new ThreadPool(TURN_KINDS.files.size, hasOtherUsers),
    };
    this.results = new StoredResults(db);
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.threads).map((pool) => pool.close()));
  }
}
