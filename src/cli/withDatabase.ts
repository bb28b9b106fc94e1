import type { Database } from "../db/database.js";
import { Cluster } from "../db/embedded/cluster.js";
import { tell } from "./output.js";

/**
 * Runs `work` on the configured database, whether or not a server has it open. `openDatabase`
 * brings it up to this release first; `reachDatabase` leaves it as it is.
 */
export async function withDatabase<T>(
  how: "openDatabase" | "reachDatabase",
  work: (database: Database) => Promise<T>,
): Promise<T> {
  const { readConfig } = await import("../server/config.js");
  const ways = await import("../server/openDatabase.js");
  const config = readConfig(process.env);
  const cluster = new Cluster(config.COSTSHARE_DATA_DIR);
  // Without this notice, a command run in the wrong folder would seem to work on the server's database.
  if (config.DATABASE_URL === undefined && !cluster.exists()) {
    tell(`Creating a new database in ${cluster.folder}.`);
  }
  const database = await ways[how](config, "either", tell);
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}
