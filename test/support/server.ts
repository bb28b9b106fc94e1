import { readConfig } from "../../src/server/config.js";
import { startServer } from "../../src/server/startServer.js";
import { addUser } from "../../src/teams/users.js";
import { clientOf } from "./client.js";
import { closeAfterAll, emptyDatabase, PATIENT } from "./resources.js";

/**
 * A real server in this process, closed when the test file is done. It gets an empty database,
 * unless `settings` name one or a COSTSHARE_DATA_DIR (which starts with the examples).
 */
export async function startTestServer(settings = {}) {
  const DATABASE_URL = settings.COSTSHARE_DATA_DIR
    ? undefined
    : (settings.DATABASE_URL ?? (await emptyDatabase()));
  const server = await startServer(
    readConfig({ PORT: "0", COSTSHARE_LOG_LEVEL: "silent", ...PATIENT, ...settings, DATABASE_URL }),
  );
  closeAfterAll(server.close);
  const { db } = server.services.database;
  return {
    ...server,
    db,
    databaseUrl: DATABASE_URL,
    /** A client with no token. */
    api: clientOf(server.url),
    /** Adds a user who owns `team`, and gives a client with their token. */
    async signUp(name, team = name) {
      const token = await addUser(db, name, team);
      return { ...clientOf(server.url, token), token };
    },
  };
}
