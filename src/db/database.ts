import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { Prisma, PrismaClient } from "./generated/client.js";

export type * from "./generated/client.js";
export { Prisma };

/** The client, inside a transaction or not. */
export type Queryable = Prisma.TransactionClient;

export interface Database {
  readonly db: PrismaClient;
  /** The connections under `db`, for what Prisma does not do: migrations, jobs and backups. */
  readonly pool: pg.Pool;
  isReachable(): Promise<boolean>;
  close(): Promise<void>;
}

const CONNECT_TIMEOUT_MS = 10_000;
const TRANSACTION_TIMEOUT_MS = 120_000;
const PROBE = { text: "SELECT 1", query_timeout: 3000 };

export function connect(url: string): Database {
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    // Prisma's adapter reads and writes timestamps as if the session were in UTC.
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it
    onConnect: (client) => client.query("SET TIME ZONE 'UTC'; SET DateStyle = 'ISO'"),
  });
  // Without listeners, a broken connection would end the process. Its query fails in any case.
  const ignore = (): void => undefined;
  pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));

  const db = new PrismaClient({
    adapter: new PrismaPg(pool),
    // The other formats take a stack trace for every query.
    errorFormat: "minimal",
    // Our row locks count on each statement seeing what the lock's last holder wrote.
    transactionOptions: {
      isolationLevel: "ReadCommitted",
      maxWait: CONNECT_TIMEOUT_MS,
      timeout: TRANSACTION_TIMEOUT_MS,
    },
  });
  return {
    db,
    pool,
    isReachable: () =>
      pool.query({ ...PROBE }).then(
        () => true,
        () => false,
      ),
    async close() {
      await db.$disconnect();
      await pool.end();
    },
  };
}
