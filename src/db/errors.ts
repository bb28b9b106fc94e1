import { setTimeout as sleep } from "node:timers/promises";
import { type Path, Refusal } from "../errors/refusal.js";
import { Prisma } from "./generated/client.js";

// Error codes of Node, Prisma and Postgres for connection faults, shutdowns and too many clients.
const OUTAGE_CODE =
  /^(E(CONN\w+|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|\w+UNREACH)|P10(01|02|08|17)|P20(24|28|37)|08...|57P0.|53300)$/;
// The pg driver reports these outages with a message only.
const OUTAGE_MESSAGE =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection error)/;

const OUTAGE_RETRY_MS = 1000;

/** Whether an error means that the database cannot be reached just now. */
export function isOutage(error: unknown): boolean {
  if (typeof error !== "object" || error === null) return false;
  const { code, originalCode, message, cause, meta } = error as Record<string, unknown>;
  return (
    [code, originalCode].some((text) => typeof text === "string" && OUTAGE_CODE.test(text)) ||
    (typeof message === "string" && OUTAGE_MESSAGE.test(message)) ||
    isOutage(cause) ||
    isOutage((meta as { driverAdapterError?: unknown } | undefined)?.driverAdapterError)
  );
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
