// What passes between the main thread and those for large requests. Each exchange has a port of its own,
// and lasts until either side closes it, or ends.

import type { MessagePort } from "node:worker_threads";
import type { TurnKind } from "../../compute/turns.js";
import type { ConnectionSettings } from "../../db/connections.js";
import { Prisma } from "../../db/database.js";
import { type Problem, Refusal } from "../../errors/refusal.js";
import type { GameCache } from "../../scenarios/gameCache.js";
import type { Caller } from "../../teams/access.js";
import type { Config } from "../config.js";
import type { Answer, GraphqlRequest } from "./executor.js";

export interface ThreadSettings {
  readonly config: Config;
  readonly connections: ConnectionSettings;
}

/** To the thread, which replies with a `Reply`. */
export interface Assignment {
  readonly port: MessagePort;
  readonly request: GraphqlRequest;
  readonly requestId: string;
  readonly caller: Caller | null;
  readonly finished: Map<string, unknown>;
}

export type CacheReading = Pick<GameCache, "bytes" | "lookups">;

export type Reply = { readonly cache: CacheReading } & ({ answer: Answer } | { failure: Failure });

/** To the main thread, which replies with null once it is that user's turn, or with a `Failure`. */
export interface TurnRequest {
  readonly port: MessagePort;
  readonly kind: TurnKind;
  readonly userId: number;
}

/** An error loses its class and its properties between threads. */
export type Failure = { problems: readonly Problem[]; statusCode?: number } | { fault: unknown };

export function toFailure(error: unknown): Failure {
  if (!(error instanceof Refusal)) return { fault: error };
  return { problems: error.problems, statusCode: (error as { statusCode?: number }).statusCode };
}

export function fromFailure(failure: Failure): unknown {
  if ("fault" in failure) return failure.fault;
  return Object.assign(new Refusal(failure.problems), { statusCode: failure.statusCode });
}

/** The results of mutations are database rows, in which only Prisma's decimals cannot cross as they are. */
export function packResults(results: Map<string, unknown>): Map<string, unknown> {
  return replaceIn(results, (value) =>
    value instanceof Prisma.Decimal ? { $decimal: value.toFixed() } : undefined,
  );
}

export function unpackResults(results: Map<string, unknown>): Map<string, unknown> {
  return replaceIn(results, (value) =>
    "$decimal" in value ? new Prisma.Decimal(value.$decimal as string) : undefined,
  );
}

function replaceIn(
  results: Map<string, unknown>,
  replace: (value: object) => object | undefined,
): Map<string, unknown> {
  const inPairs = (pairs: [string, unknown][]): [string, unknown][] =>
    pairs.map(([key, value]) => [key, visit(value)]);
  function visit(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(visit);
    const isPlain = Object.getPrototypeOf(value) === Object.prototype;
    return replace(value) ?? (isPlain ? Object.fromEntries(inPairs(Object.entries(value))) : value);
  }
  return new Map(inPairs([...results]));
}
