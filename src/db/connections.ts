import type { Socket } from "node:net";
import pg from "pg";
import { READ_ONLY } from "./errors.js";

export interface ConnectionSettings {
  readonly url: string;
  readonly poolSize: number;
  /** For getting a connection. The other limits on waiting follow from it. */
  readonly timeoutMs: number;
}

/** For work that holds its locks for as long as it takes: a migration, a backup or a restore. */
export const WAIT_WITHOUT_LIMIT =
  "SET lock_timeout = 0; SET idle_in_transaction_session_timeout = 0";

// Without listeners, a broken connection would end the process. Its query fails in any case.
const ignore = (): void => undefined;

/**
 * A pool whose queries never hang. After a failover, a connection can stay open and say nothing, which
 * looks just like a slow statement. So a new connection asks Postgres which of the two it is.
 */
export function createPool(settings: ConnectionSettings): pg.Pool {
  const { url, poolSize, timeoutMs } = settings;
  const idle = new Set<pg.ClientBase>();
  let census: Promise<number[]> | undefined;
  const workingBackends = (): Promise<number[]> =>
    (census ??= findWorkingBackends(settings).finally(() => (census = undefined)));

  async function prepare(client: pg.ClientBase): Promise<void> {
    const socket = socketOf(client.on("error", ignore));
    let pid = NaN;
    const checkSilence = async (): Promise<void> => {
      if ((client as { readyForQuery?: boolean }).readyForQuery) return;
      const { bytesRead } = socket;
      const isAlive = (await workingBackends()).includes(pid) || socket.bytesRead > bytesRead;
      if (isAlive) socket.setTimeout(timeoutMs / 2);
      // The idle ones have most likely met the same fate, and would each fail a request.
      else [client, ...idle].forEach(cut);
    };
    socket.setTimeout(timeoutMs / 2).on("timeout", () => void checkSilence());
    // A failover can also leave a connection on a server that takes no more writes.
    (client as pg.Client).connection.on("errorMessage", ({ code }: pg.DatabaseError) => {
      if (code === READ_ONLY) cut(client);
    });

    // Prisma reads and writes timestamps as if the session were in UTC, and names the schema public.
    // The time limits free the locks of a connection that was cut without Postgres learning of it.
    await client.query(`
      SET TIME ZONE 'UTC'; SET DateStyle = 'ISO'; SET search_path = public;
      SET idle_in_transaction_session_timeout = ${3 * timeoutMs}; SET lock_timeout = ${6 * timeoutMs}`);
    [{ pid }] = (await client.query<{ pid: number }>("SELECT pg_backend_pid() AS pid")).rows;
  }

  return new pg.Pool({
    connectionString: url,
    max: poolSize,
    connectionTimeoutMillis: timeoutMs,
    keepAlive: true,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it
    onConnect: (client) => prepare(closingAtOnce(client)),
  })
    .on("error", ignore)
    .on("release", (_error, client) => idle.add(client))
    .on("acquire", (client) => idle.delete(client))
    .on("remove", (client) => idle.delete(client));
}

/** Runs `work` on a connection outside any pool, on which each statement must answer in time. */
export async function withOwnConnection<T>(
  { url, timeoutMs }: Omit<ConnectionSettings, "poolSize">,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: timeoutMs,
    query_timeout: timeoutMs,
  }).on("error", ignore);
  try {
    await client.connect();
    return await work(client);
  } finally {
    await closingAtOnce(client).end();
  }
}

/** Those that wait for a lock count too. None, if Postgres cannot be asked. */
function findWorkingBackends(settings: ConnectionSettings): Promise<number[]> {
  return withOwnConnection(settings, async (client) => {
    const { rows } = await client.query<{ pid: number }>(
      "SELECT pid FROM pg_stat_activity WHERE usename = session_user AND wait_event_type IS DISTINCT FROM 'Client'",
    );
    return rows.map(({ pid }) => pid);
  }).catch(() => []);
}

/** On closing, pg would wait for a goodbye, which a silent server never says. */
function closingAtOnce<Client extends pg.ClientBase>(client: Client): Client {
  const socket = socketOf(client);
  socket.once("finish", () => socket.destroy());
  return client;
}

function cut(client: pg.ClientBase): void {
  socketOf(client).destroy(new Error("Connection terminated, as it no longer served."));
}

function socketOf(client: pg.ClientBase): Socket {
  return (client as pg.Client).connection.stream as Socket;
}
