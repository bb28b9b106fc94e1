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
import type { Services } from "../services.js";
import type { ConcurrencyLimit } from "./concurrencyLimit.js";
import type { RequestState } from "./requestState.js";

/** Without a login there is no `Context` at all, so no resolver could reach any data. */
export interface RequestContext extends Partial<Context> {
  readonly state: RequestState;
  readonly log: FastifyBaseLogger;
}

export type MakeContext = (state: RequestState, log: FastifyBaseLogger) => RequestContext;

const RECENT_CALLERS = 1000;

export function contextMaker(
  { config, database: { db }, notifications, games, compute }: Services,
  heavyLimit: ConcurrencyLimit,
): MakeContext {
  const maxUnfinishedAnalyses =
    config.COSTSHARE_AUTH === "token" ? config.COSTSHARE_MAX_JOBS_PER_USER : Infinity;
  const views = new LRUCache<number, Pick<Context, "workspace" | "directory" | "events">, Caller>({
    max: RECENT_CALLERS,
    memoMethod: (_id, _stale, { context: caller }) => ({
      workspace: new Workspace(db, caller, games),
      directory: new Directory(db, caller),
      events: new EventLog(db, caller, notifications),
    }),
  });

  return (state, log) => {
    const { caller } = state;
    if (!caller) return { state, log };
    const view = views.memo(caller.id, { context: caller });
    return {
      state,
      log,
      caller,
      ...view,
      ended: state.ended,
      solver: new Solver(compute, state.ended),
      costMeter: new CostMeter(() => state.acquire(heavyLimit)),
      analyses: new Analyses(view.workspace, compute.results, maxUnfinishedAnalyses),
    };
  };
}
