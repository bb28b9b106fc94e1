import type { Solver } from "../compute/solver.js";
import type { StoredResults } from "../compute/storedResults.js";
import type { PrismaClient } from "../db/database.js";
import type { Workspace } from "../scenarios/workspace.js";
import type { Caller } from "../teams/access.js";
import type { Directory } from "../teams/directory.js";
import type { Budget } from "./limits/budget.js";

/** What the resolvers of one request work with. */
export interface Context {
  readonly db: PrismaClient;
  readonly caller: Caller;
  readonly workspace: Workspace;
  readonly directory: Directory;
  readonly solver: Solver;
  readonly budget: Budget;
  readonly results: StoredResults;
  readonly maxUnfinishedAnalyses: number;
}
