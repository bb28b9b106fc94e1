import type { FastifyBaseLogger } from "fastify";
import { LRUCache } from "lru-cache";
import { Solver } from "../../compute/solver.js";
import type { Context } from "../../graphql/context.js";
import { Budget } from "../../graphql/limits/budget.js";
import { Workspace } from "../../scenarios/workspace.js";
import type { Caller } from "../../teams/access.js";
import { Directory } from "../../teams/directory.js";
import type { Services } from "../services.js";
import type { Lane } from "./lane.js";
import type { Visit } from "./visit.js";

/** Without a login there is no `Context` at all, so no resolver could reach any data. */
export interface RequestContext extends Partial<Context> {
  readonly visit: Visit;
  readonly log: FastifyBaseLogger;
}

const RECENT_CALLERS = 1000;

export function contextMaker(
  { config, database: { db }, games, computer }: Services,
  heavyLane: Lane,
): (visit: Visit, log: FastifyBaseLogger) => RequestContext {
  const maxUnfinishedAnalyses =
    config.COSTSHARE_AUTH === "token" ? config.COSTSHARE_MAX_JOBS_PER_USER : Infinity;
  const views = new LRUCache<number, Pick<Context, "workspace" | "directory">, Caller>({
    max: RECENT_CALLERS,
    memoMethod: (_id, _stale, { context: caller }) => ({
      workspace: new Workspace(db, caller, games),
      directory: new Directory(db, caller),
    }),
  });

  return (visit, log) => {
    const { caller } = visit;
    if (!caller) return { visit, log };
    return {
      visit,
      log,
      db,
      caller,
      ...views.memo(caller.id, { context: caller }),
      solver: new Solver(computer, visit.over),
      budget: new Budget(() => visit.enter(heavyLane)),
      results: computer.results,
      maxUnfinishedAnalyses,
    };
  };
}
