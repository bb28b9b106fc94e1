import { Prisma, type Queryable } from "../db/database.js";
import { SERIES, snakeCase } from "../situation/series.js";
import type { Axis } from "./match.js";
import type { StoredSituation } from "./storedSituation.js";

type PlayerRow = StoredSituation["players"][number] & { versionId: number };

const SERIES_AS_TEXT = Prisma.raw(
  SERIES.map((series) => `${snakeCase(series)}::text AS "${series}"`).join(),
);

/** The situations of these versions, in two queries. Undefined for one that has been deleted. */
export async function readSituations(
  db: Queryable,
  versionIds: readonly number[],
): Promise<(StoredSituation | undefined)[]> {
  const periods = await db.period.findMany({
    where: { versionId: { in: [...versionIds] } },
    orderBy: { position: "asc" },
  });
  // The arrays are read as text, because Prisma would make an object of every decimal.
  const players = await db.$queryRaw<PlayerRow[]>`
    SELECT version_id AS "versionId", name, ${SERIES_AS_TEXT}
    FROM (
      SELECT * FROM players JOIN player_series ON player_series.id = series_id
      WHERE version_id = ANY(${versionIds}::int[]) ORDER BY version_id, position
    ) AS sorted_before_unpacking
    ORDER BY version_id, position`;

  return versionIds.map((id) => {
    const rows = players.filter((row) => row.versionId === id);
    if (rows.length === 0) return undefined;
    const labels = periods.filter((row) => row.versionId === id).map((row) => row.label);
    return { periods: labels, players: rows };
  });
}

interface StoredIdentity {
  readonly versionId: number;
  readonly axis: Axis;
  /** Counts from 1. */
  readonly position: number;
  readonly identity: string;
}

/** The identities of these versions' players and periods. */
export function readIdentities(
  db: Queryable,
  versionIds: readonly number[],
): Promise<StoredIdentity[]> {
  return db.$queryRaw`
    SELECT version_id AS "versionId", axis, position, identity FROM (
      SELECT 'players' AS axis, version_id, position, identity FROM players
      UNION ALL SELECT 'periods', version_id, position, identity FROM periods
    ) AS both_axes
    WHERE version_id = ANY(${versionIds}::int[])`;
}
