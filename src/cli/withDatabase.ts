import type { Database } from "../db/database.js";

/**
 * Runs `work` on the configured database, whether or not a server has it open. `openDatabase`
 * brings it up to this release first; `reachDatabase` leaves it as it is.
 */
export async function withDatabase<T>(
  how: "openDatabase" | "reachDatabase",
  work: (database: Database) => Promise<T>,
): Promise<T> {
  const [{ readConfig }, ways] = await Promise.all([
    import("../server/config.js"),
    import("../server/openDatabase.js"),
  ]);
  const database = await ways[how](readConfig(process.env), { share: true });
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}
