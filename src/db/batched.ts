import DataLoader from "dataloader";

/**
 * Turns the look-ups of one turn of the event loop into one query, so that neither nested lists
 * nor concurrent requests cause a query each. It remembers nothing: every answer is read after it
 * was asked for.
 */
export function batchedMany<Key, Row>(
  fetch: (keys: Key[]) => Promise<Row[]>,
  belongsTo: (row: Row, key: Key) => boolean,
): (key: Key) => Promise<Row[]> {
  const loader = new DataLoader<Key, Row[]>(
    async (keys) => {
      const distinct = new Map(keys.map((key) => [JSON.stringify(key), key]));
      const rows = await fetch([...distinct.values()]);
      return keys.map((key) => rows.filter((row) => belongsTo(row, key)));
    },
    { cache: false, maxBatchSize: 1000, batchScheduleFn: (dispatch) => setImmediate(dispatch) },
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
