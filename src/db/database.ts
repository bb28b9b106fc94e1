import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { type ConnectionSettings, createPool } from "./connections.js";
import { Prisma, PrismaClient } from "./generated/client.js";

export type * from "./generated/client.js";
export { Prisma };

/** The client, inside a transaction or not. */
export type Queryable = Prisma.TransactionClient;

export interface Database {
  readonly db: PrismaClient;
  /** The connections under `db`, for what Prisma does not do: migrations and backups. */
  readonly pool: pg.Pool;
  readonly settings: ConnectionSettings;
  isReachable(): Promise<boolean>;
  close(): Promise<void>;
}

const TRANSACTION_TIMEOUT_MS = 120_000;
const PROBE = { text: "SELECT 1", query_timeout: 3000 };

export function connect(url: string, { poolSize = 10, timeoutMs = 10_000 } = {}): Database {
  const settings = { url, poolSize, timeoutMs };
  const pool = createPool(settings);
  const db = new PrismaClient({
    adapter: new PrismaPg(pool),
    // The other formats take a stack trace for every query.
    errorFormat: "minimal",
    // Our row locks count on each statement seeing what the lock's last holder wrote.
    transactionOptions: {
      isolationLevel: "ReadCommitted",
      maxWait: timeoutMs,
      timeout: TRANSACTION_TIMEOUT_MS,
    },
  });
  return {
    db,
    pool,
    settings,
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
