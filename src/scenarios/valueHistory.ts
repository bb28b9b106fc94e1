import { Prisma, type Queryable, type ScenarioVersion } from "../db/database.js";
import { Problems } from "../errors/problems.js";
import { NameIndex } from "../situation/nameIndex.js";
import { type Series, SERIES_TABLE, snakeCase } from "../situation/series.js";
import type { Snapshot } from "./snapshot.js";

export interface Cell {
  readonly player: string;
  readonly period: string;
  readonly series: Series;
}

/** A value is null where the version lacks that player or period. */
export interface ValueChange {
  readonly versionId: number;
  readonly player: string | null;
  readonly period: string | null;
  readonly before: string | null;
  readonly after: string | null;
}

/** The versions up to this one in which a value changed, newest first. The database picks the value out of each. */
export function readValueHistory(
  db: Queryable,
  { scenarioId, number }: ScenarioVersion,
  { situation, identities }: Snapshot,
  cell: Cell,
): Promise<ValueChange[]> {
  const [player, period] = Problems.check((problems) => [
    identities.players[
      new NameIndex("player", situation.players).require(cell.player, ["player"], problems) ?? 0
    ],
    identities.periods[
      new NameIndex("period", situation.periods).require(cell.period, ["period"], problems) ?? 0
    ],
  ]);
  const column = Prisma.raw(snakeCase(cell.series));
  const usual = String(SERIES_TABLE[cell.series].default?.value ?? 0);
  return db.$queryRaw`
    WITH cells AS (
      SELECT versions.id, number, name, label,
        CASE WHEN name IS NOT NULL AND label IS NOT NULL
          THEN coalesce(${column}[periods.position]::text, ${usual}) END AS value
      FROM scenario_versions AS versions
      LEFT JOIN players ON players.version_id = versions.id AND players.identity = ${player}
      LEFT JOIN periods ON periods.version_id = versions.id AND periods.identity = ${period}
      LEFT JOIN player_series ON player_series.id = series_id
      WHERE versions.scenario_id = ${scenarioId} AND number <= ${number}
    ), steps AS (SELECT *, lag(value) OVER (ORDER BY number) AS before FROM cells)
    SELECT id AS "versionId", name AS player, label AS period, before, value AS after
    FROM steps WHERE value IS DISTINCT FROM before ORDER BY number DESC`;
}
