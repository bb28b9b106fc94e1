import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import { UNFINISHED } from "../compute/jobs/queue.js";
import type { CacheReading } from "./requests/threadMessages.js";
import type { Services } from "./services.js";

export interface Metrics {
  readonly registry: Registry;
  readonly requests: Histogram<"route" | "status">;
  readonly errors: Counter<"code">;
}

type Readings = Record<string, number>;

export function createMetrics({
  database: { db, pool },
  games,
  largeRequests,
  turns,
}: Services): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });

  /** A metric with one label, whose values are read when Prometheus asks. */
  function observe(
    Kind: typeof Gauge | typeof Counter,
    name: string,
    help: string,
    label: string,
    read: () => Readings | Promise<Readings>,
  ): void {
    const collect = async (): Promise<void> => {
      const readings = await read();
      metric.reset();
      for (const [value, reading] of Object.entries(readings)) {
        metric.inc({ [label]: value }, reading);
      }
    };
    const metric = new Kind({
      name: `costshare_${name}`,
      help,
      labelNames: [label],
      registers,
      collect,
    });
  }

  observe(
    Gauge,
    "db_connections",
    "Database connections, and the queries waiting for one.",
    "state",
    () => ({
      busy: pool.totalCount - pool.idleCount,
      idle: pool.idleCount,
      waiting: pool.waitingCount,
    }),
  );
  observe(Gauge, "thread_tasks", "Computations for queries in the thread pool.", "state", () => ({
    running: turns("rules").running,
    waiting: turns("rules").waiting,
  }));
  const inAllCaches = (read: (cache: CacheReading) => number): number =>
    [games, ...largeRequests.caches].reduce((sum, cache) => sum + read(cache), 0);
  const cacheBytes: Gauge = new Gauge({
    name: "costshare_game_cache_bytes",
    help: "The estimated size of the cached games.",
    registers,
    collect: () => cacheBytes.set(inAllCaches(({ bytes }) => bytes)),
  });
  observe(
    Counter,
    "game_cache_lookups_total",
    "Requests for the game of a saved version.",
    "result",
    () => ({
      hit: inAllCaches(({ lookups }) => lookups.hit),
      miss: inAllCaches(({ lookups }) => lookups.miss),
    }),
  );
  observe(Gauge, "jobs", "Analyses, on all servers and workers.", "status", async () => {
    // A database outage must not fail the scrape, when the other metrics matter most.
    const groups = await db.analysis
      .groupBy({ by: ["status"], _count: true })
      .catch(() => undefined);
    if (!groups) return {};
    const none = UNFINISHED.map((status) => ({ status, _count: 0 }));
    return Object.fromEntries([...none, ...groups].map(({ status, _count }) => [status, _count]));
  });

  return {
    registry,
    requests: new Histogram({
      name: "costshare_http_request_duration_seconds",
      help: "Requests, by route and status.",
      labelNames: ["route", "status"],
      registers,
    }),
    errors: new Counter({
      name: "costshare_graphql_errors_total",
      help: "Errors in GraphQL answers.",
      labelNames: ["code"],
      registers,
    }),
  };
}
