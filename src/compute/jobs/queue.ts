import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import type { AnalysisStatus, Queryable } from "../../db/database.js";
import { withSchemaLock } from "../../db/migrate.js";

export const TASK_NAME = "analysis";
/** How often a worker writes an analysis's progress. */
export const HEARTBEAT_MS = 500;
export const UNFINISHED: AnalysisStatus[] = ["QUEUED", "RUNNING"];

/** Creates or upgrades graphile-worker's own schema. */
export function migrateQueue(pool: pg.Pool): Promise<void> {
  return withSchemaLock(pool, () =>
    runMigrations({ pgPool: pool, logger: new Logger(() => () => undefined) }),
  );
}

/** The job's key is the analysis's id, so an analysis never has two jobs waiting. */
export async function enqueue(db: Queryable, analysisId: number): Promise<void> {
  await db.$executeRaw`
    SELECT graphile_worker.add_job(${TASK_NAME}, ${JSON.stringify({ analysisId })}::json, job_key := ${String(analysisId)})`;
}

/**
 * graphile-worker would hold a killed worker's job for four hours. This frees the jobs whose
 * heartbeat has stopped, and queues the analyses that have no job, as after a restore.
 */
export async function reviveLostJobs(db: Queryable, silenceSeconds: number): Promise<void> {
  await db.$executeRaw`
    SELECT graphile_worker.force_unlock_workers(array_agg(DISTINCT locked_by))
    FROM graphile_worker.jobs LEFT JOIN analyses ON analyses.id = jobs.key::int
    WHERE greatest(locked_at, heartbeat_at) < now() - make_interval(secs => ${silenceSeconds}) AND locked_by IS NOT NULL
    HAVING count(*) > 0`;

  const jobless = await db.$queryRaw<{ id: number }[]>`
    SELECT id FROM analyses WHERE status IN ('QUEUED', 'RUNNING')
    AND NOT EXISTS (SELECT FROM graphile_worker.jobs WHERE key = analyses.id::text)`;
  for (const { id } of jobless) await enqueue(db, id);
}
