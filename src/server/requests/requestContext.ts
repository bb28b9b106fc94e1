import { Semaphore } from "async-mutex";
import type { FastifyBaseLogger } from "fastify";
import { LRUCache } from "lru-cache";
import { Analyses } from "../../compute/jobs/analyses.js";
import { Solver } from "../../compute/solver.js";
import type { Context } from "../../graphql/context.js";
import { CostMeter } from "../../graphql/limits/costMeter.js";
import { Workspace } from "../../scenarios/workspace.js";
import type { Caller } from "../../teams/access.js";
import { Directory } from "../../teams/directory.js";
import { EventLog } from "../../teams/eventLog.js";
import type { ThreadServices } from "../threadServices.js";
import type { RequestState } from "./requestState.js";

/** Without a login there is no `Context` at all, so no resolver could reach any data. */
export interface RequestContext extends Partial<Context> {
  readonly state: RequestState;
  readonly log: FastifyBaseLogger;
}

export type MakeContext = (state: RequestState, log: FastifyBaseLogger) => RequestContext;

/** What all of a caller's requests share. */
interface View extends Pick<Context, "workspace" | "directory" | "events"> {
  readonly changes: Semaphore;
}

const RECENT_CALLERS = 1000;
// Each holds a connection, also while it waits for a lock, so more could leave none for other users.
const CHANGES_PER_USER = 3;
/** The work of reading a saved game and going through it, in units of query cost. */
const COST_PER_PLAYER_PERIOD = 2;

export function contextMaker({
  config,
  database: { db },
  notifications,
  games,
  compute,
}: ThreadServices): MakeContext {
  const maxUnfinishedAnalyses =
    config.COSTSHARE_AUTH === "token" ? config.COSTSHARE_MAX_JOBS_PER_USER : Infinity;
  const views = new LRUCache<number, View, Caller>({
    max: RECENT_CALLERS,
    memoMethod: (_id, _stale, { context: caller }) => ({
      workspace: new Workspace(db, caller, games),
      directory: new Directory(db, caller),
      events: new EventLog(db, caller, notifications),
      changes: new Semaphore(CHANGES_PER_USER),
    }),
  });

  return (state, log) => {
    const { caller } = state;
    if (!caller) return { state, log };
    const view = views.memo(caller.id, { context: caller });
    const { ended, finished } = state;
    const spend = (units: number): Promise<void> | undefined => state.spend(units);
    const workspace = view.workspace.announcingGames((size) =>
      spend(COST_PER_PLAYER_PERIOD * size),
    );
    return {
      state,
      log,
      caller,
      ...view,
      workspace,
      ended,
      finished,
      // Spending nothing still fails once the request has proved too large.
      change: (mutate) => view.changes.runExclusive(async () => (await spend(0), mutate())),
      solver: new Solver(compute, { userId: caller.id, ended, spend }),
      costMeter: new CostMeter(spend, () => state.acquire("large")),
      analyses: new Analyses(workspace, compute.results, maxUnfinishedAnalyses),
    };
  };
}
