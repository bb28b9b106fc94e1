import type { IncomingMessage } from "node:http";
import { Refusal } from "../../errors/refusal.js";
import { printable } from "../../errors/wording.js";
import { loginRequired } from "../../teams/authenticate.js";
import { checkJsonShape } from "./checkJsonShape.js";
import type { ConcurrencyLimit } from "./concurrencyLimit.js";
import { httpRefusal } from "./publicErrors.js";
import type { RequestState } from "./requestState.js";

/** The largest situation has 4 million values of up to 19 bytes in JSON, and its names and labels. */
export const MAX_BODY_BYTES = 96 * 2 ** 20;
const MAX_BYTES_WITHOUT_LOGIN = 64 * 2 ** 10;
const LARGE_BYTES = 2 ** 20;

export interface MemoryLimits {
  /** For receiving a large body. A limit of its own, so that slow senders hold up no computing. */
  readonly upload: ConcurrencyLimit;
  /** For parsing a large body, or building a large answer. */
  readonly heavy: ConcurrencyLimit;
}

/** Reads and parses a body within the size limits. A large one first waits for concurrency slots. */
export async function readJsonBody(
  body: IncomingMessage,
  state: RequestState,
  limits: MemoryLimits,
): Promise<unknown> {
  checkSize(Number(body.headers["content-length"] ?? 0), state);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      checkSize((size += chunk.length), state);
      if (size > LARGE_BYTES) await state.acquire(limits.upload);
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : Refusal.of("INVALID_INPUT", "The request's body was cut short. Send it again.");
  }
  if (size > LARGE_BYTES) await state.acquire(limits.heavy);
  return parse(Buffer.concat(chunks.splice(0)));
}

function checkSize(size: number, { caller }: RequestState): void {
  if (!caller && size > MAX_BYTES_WITHOUT_LOGIN) throw loginRequired();
  if (size <= MAX_BODY_BYTES) return;
  throw httpRefusal(
    413,
    "LIMIT_EXCEEDED",
    `A request may have at most ${MAX_BODY_BYTES / 2 ** 20} MiB. Send less at a time.`,
  );
}

function parse(json: Buffer): unknown {
  checkJsonShape(json);
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(json));
  } catch (error) {
    const reason = printable((error as Error).message);
    throw Refusal.of(
      "INVALID_INPUT",
      `The body is not JSON in UTF-8 (${reason}). Send {"query": "..."}.`,
    );
  }
}
