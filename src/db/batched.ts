import DataLoader from "dataloader";

/**
 * Turns the look-ups of one tick into one query, so that nested lists cause no query per row.
 * Remembers nothing, so a look-up after a mutation sees its effect.
 */
export function batchedMany<Key, Row>(
  fetch: (keys: Key[]) => Promise<Row[]>,
  belongsTo: (row: Row, key: Key) => boolean,
): (key: Key) => Promise<Row[]> {
  const loader = new DataLoader<Key, Row[]>(
    async (keys) => {
      const rows = await fetch([...new Set(keys)]);
      return keys.map((key) => rows.filter((row) => belongsTo(row, key)));
    },
    { cache: false, maxBatchSize: 1000 },
  );
  return (key) => loader.load(key);
}

/** Like `batchedMany`, for rows found by their id. */
export function batchedById<Row extends { id: number }>(
  fetch: (ids: number[]) => Promise<Row[]>,
): (id: number) => Promise<Row | null> {
  const load = batchedMany(fetch, (row, id) => row.id === id);
  return async (id) => (await load(id)).at(0) ?? null;
}
