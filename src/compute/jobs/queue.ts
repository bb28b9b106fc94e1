// The table of analyses is the queue: a row is a job for as long as it is unfinished.

import type { Analysis, AnalysisStatus, Queryable } from "../../db/database.js";

/** How often a worker writes an analysis's progress. */
export const HEARTBEAT_MS = 500;
export const UNFINISHED: AnalysisStatus[] = ["QUEUED", "RUNNING"];

/** A running analysis whose heartbeat has stopped for this long has lost its worker. */
const SILENCE_SECONDS = 15;

/** One worker's try at an analysis. `attempts` tells it apart from the others. */
export type Attempt = Pick<Analysis, "id" | "versionId" | "kind" | "attempts">;

/**
 * Takes up the next analysis: of the user with the fewest running, then of the one served longest ago.
 * `own` are the ids that this worker is running, whose heartbeats an outage may have held up.
 */
export async function claimNext(
  db: Queryable,
  own: readonly number[],
  newcomersOnly: boolean,
): Promise<Attempt | undefined> {
  const attempts = await db.$queryRaw<Attempt[]>`
    WITH live AS (
      SELECT id, starter_id FROM analyses WHERE status = 'RUNNING'
      AND (id = ANY(${own}::int[]) OR heartbeat_at > now() - make_interval(secs => ${SILENCE_SECONDS}))
    ), next AS (
      SELECT id FROM analyses AS job, LATERAL (
        SELECT count(*) AS running FROM live WHERE starter_id = job.starter_id
      ) AS starter
      WHERE status IN ('QUEUED', 'RUNNING') AND id <> ALL(${own}::int[])
        -- Tested on the row itself, as Postgres tests it again if another worker has just taken it.
        AND (status = 'QUEUED' OR heartbeat_at IS NULL OR heartbeat_at <= now() - make_interval(secs => ${SILENCE_SECONDS}))
        AND (running = 0 OR NOT ${newcomersOnly})
      ORDER BY running, (SELECT max(heartbeat_at) FROM analyses WHERE starter_id = job.starter_id) NULLS FIRST, id
      LIMIT 1 FOR UPDATE OF job SKIP LOCKED
    )
    UPDATE analyses SET status = 'RUNNING', progress = 0, attempts = attempts + 1, heartbeat_at = now()
    WHERE id = (SELECT id FROM next)
    RETURNING id, version_id AS "versionId", kind, attempts`;
  return attempts.at(0);
}
