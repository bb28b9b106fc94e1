import { setTimeout as sleep } from "node:timers/promises";
import { type Path, Refusal } from "../errors/refusal.js";
import { Prisma } from "./generated/client.js";

export const READ_ONLY = "25006";
const UNREACHABLE = "The database cannot be reached";

/** Why the database may not serve just now, by the error codes of Node, Prisma and Postgres. */
const OUTAGES: readonly (readonly [code: RegExp, cause: string])[] = [
  [new RegExp(`^${READ_ONLY}$`), "The database is read-only"],
  [/^53100$/, "The database's disk is full"],
  [/^53200$/, "The database is out of memory"],
  [/^(55P03|57014)$/, "The database is too busy"],
  // For a raw query, Prisma gives only its adapter's name for the fault.
  [/^(DatabaseNotReachable|ConnectionClosed|SocketTimeout)$/, UNREACHABLE],
  [
    /^(E(CONN\w+|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|\w+UNREACH)|P10(01|02|08|17)|P20(24|28|37)|08...|25P03|57P0.|53300)$/,
    UNREACHABLE,
  ],
];
// The pg driver reports these faults of a connection with a message only. The last is a socket that is gone.
const CONNECTION_FAULT =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection error|connect ENOENT)/;

const OUTAGE_RETRY_MS = 1000;

/** If an error means that the database cannot serve just now, the cause, in words that clients may see. */
export function outageOf(error: unknown): string | undefined {
  if (typeof error !== "object" || error === null) return undefined;
  const { code, originalCode, kind, message, cause, meta } = error as Record<string, unknown>;
  if (CONNECTION_FAULT.test(String(message))) return UNREACHABLE;
  const codes = [code, originalCode, kind];
  return (
    OUTAGES.find(([pattern]) => codes.some((one) => pattern.test(String(one))))?.[1] ??
    outageOf(cause) ??
    outageOf((meta as { driverAdapterError?: unknown } | undefined)?.driverAdapterError)
  );
}

export function isOutage(error: unknown): boolean {
  return outageOf(error) !== undefined;
}

/** Whether Postgres refused a statement of the pg driver for want of a privilege. */
export function isDenied(error: unknown): error is Error {
  return (error as { code?: string }).code === "42501";
}

/** Tries `work` again for as long as the database is away. Rejects if `signal` aborts meanwhile. */
export async function throughOutages<T>(work: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!isOutage(error)) throw error;
    }
    await sleep(OUTAGE_RETRY_MS, undefined, { signal });
  }
}

/** Awaits a write, and turns its violation of a unique index into a NAME_TAKEN refusal. */
export function refusingTakenName<T>(write: Promise<T>, message: string, field?: Path): Promise<T> {
  return write.catch((error: unknown) => {
    const isTaken = error instanceof Prisma.PrismaClientKnownRequestError && error.code === "P2002";
    throw isTaken ? Refusal.of("NAME_TAKEN", message, field) : error;
  });
}

export function isForeignKeyViolation(error: unknown): boolean {
  return error instanceof Prisma.PrismaClientKnownRequestError && error.code === "P2003";
}
