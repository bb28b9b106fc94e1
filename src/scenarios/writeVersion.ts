import { type PlayerSeries, Prisma, type Queryable, type ScenarioVersion } from "../db/database.js";
import { isAllDefault, SERIES, snakeCase } from "../situation/series.js";
import { type Situation, valuesOf } from "../situation/situation.js";
import { contentHashes } from "./contentHash.js";
import type { Snapshot } from "./snapshot.js";

export type NewVersion = Pick<ScenarioVersion, "scenarioId" | "number" | "message" | "authorId">;

const PLAYER_PERIODS_PER_INSERT = 50_000;

// A series without a column in schema.prisma is a type error here.
const NAMES = (SERIES satisfies readonly (keyof PlayerSeries)[]).map(snakeCase);
const COLUMNS = Prisma.raw(NAMES.join());
const COLUMNS_AS_NUMBERS = Prisma.raw(NAMES.map((name) => `${name}::numeric[]`).join());

/** Inserts a version with its content. Call it in a transaction that has locked the scenario. */
export async function writeVersion(
  tx: Queryable,
  fields: NewVersion,
  { situation, identities }: Snapshot,
): Promise<ScenarioVersion> {
  const { players, periods } = situation;
  const contentHash = contentHashes(situation).whole;
  const version = await tx.scenarioVersion.create({
    data: { ...fields, contentHash, playerCount: players.length, periodCount: periods.length },
  });
  const seriesIds = await storeSeries(tx, fields.scenarioId, situation);
  await tx.period.createMany({
    data: periods.map((label, t) => ({
      versionId: version.id,
      position: t + 1,
      label,
      identity: identities.periods[t],
    })),
  });
  await tx.player.createMany({
    data: players.map((name, index) => ({
      versionId: version.id,
      position: index + 1,
      name,
      identity: identities.players[index],
      seriesId: seriesIds[index],
    })),
  });
  return version;
}

/** Gives each player's id in `player_series`, inserting only rows that the scenario lacks. */
async function storeSeries(
  tx: Queryable,
  scenarioId: number,
  situation: Situation,
): Promise<number[]> {
  const hashes = contentHashes(situation).players;
  const playerByHash = new Map(hashes.map((hash, player) => [hash, player]));
  const stored = await tx.playerSeries.findMany({
    where: { scenarioId, contentHash: { in: [...playerByHash.keys()] } },
    select: { id: true, contentHash: true },
  });

  for (const { contentHash } of stored) playerByHash.delete(contentHash);
  const missing = [...playerByHash.values()];
  const step = Math.ceil(PLAYER_PERIODS_PER_INSERT / situation.periods.length);
  for (let start = 0; start < missing.length; start += step) {
    stored.push(
      ...(await insertSeries(tx, scenarioId, situation, missing.slice(start, start + step))),
    );
  }

  const ids = new Map(stored.map((row) => [row.contentHash, row.id]));
  return hashes.map((hash) => ids.get(hash) as number);
}

// Sends numbers as text: Prisma's object per decimal takes 10 times the time and 3 times the memory.
function insertSeries(
  tx: Queryable,
  scenarioId: number,
  situation: Situation,
  players: readonly number[],
): Promise<{ id: number; contentHash: string }[]> {
  const hashes = players.map((player) => contentHashes(situation).players[player]);
  const arrays = SERIES.map((series) => {
    const literals = players.map((player) => {
      const values = situation[series] && valuesOf(situation, series, player);
      return !values || isAllDefault(series, values) ? null : `{${values.join()}}`;
    });
    return Prisma.sql`${literals}::text[]`;
  });
  return tx.$queryRaw`
    INSERT INTO player_series (scenario_id, content_hash, ${COLUMNS})
    SELECT ${scenarioId}::int, hash, ${COLUMNS_AS_NUMBERS}
    FROM unnest(${hashes}::text[], ${Prisma.join(arrays)}) AS given (hash, ${COLUMNS})
    RETURNING id, content_hash AS "contentHash"`;
}
