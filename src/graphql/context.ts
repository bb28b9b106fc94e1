import type { Analyses } from "../compute/jobs/analyses.js";
import type { Solver } from "../compute/solver.js";
import type { Workspace } from "../scenarios/workspace.js";
import type { Caller } from "../teams/access.js";
import type { Directory } from "../teams/directory.js";
import type { EventLog } from "../teams/eventLog.js";
import type { CostMeter } from "./limits/costMeter.js";

/** What the resolvers of one request work with. It has no database client, so no resolver can bypass access checks. */
export interface Context {
  readonly caller: Caller;
  readonly workspace: Workspace;
  readonly directory: Directory;
  readonly events: EventLog;
  readonly solver: Solver;
  readonly costMeter: CostMeter;
  readonly analyses: Analyses;
  /** Aborts once the answer is sent or the client has gone. */
  readonly ended: AbortSignal;
  /** The results of the request's mutations so far, or the subject of its update, by their keys in the answer. */
  readonly finished: Map<string, unknown>;
  /** Runs a mutation, once few enough of the caller's others are under way. */
  change(mutate: () => unknown): Promise<unknown>;
}

/** What a resolver returns if it only sometimes has to wait. A promise for every field would be slow. */
export type Awaitable<T> = T | Promise<T>;
