import type { IncomingMessage } from "node:http";
import { setImmediate } from "node:timers/promises";
import { Refusal } from "../../errors/refusal.js";
import { loginRequired } from "../../teams/authenticate.js";
import { LARGE_BODY_BYTES } from "../requests/executor.js";
import { httpRefusal } from "../requests/publicErrors.js";
import type { RequestState } from "../requests/requestState.js";

/** The largest situation has 4 million values of up to 19 bytes in JSON, and its names and labels. */
export const MAX_BODY_BYTES = 96 * 2 ** 20;
const MAX_BYTES_WITHOUT_LOGIN = 64 * 2 ** 10;

/**
 * Reads a body within the size limits. A large one first waits for a turn, of a kind of its own so that slow
 * senders hold up no computing. Each piece is copied as it comes, since joining them would stall the thread.
 */
export async function readBody(body: IncomingMessage, state: RequestState): Promise<Uint8Array> {
  const announced = Number(body.headers["content-length"] ?? NaN);
  checkSize(announced || 0, state);
  let bytes = await allocate(announced >= 0 ? announced : LARGE_BODY_BYTES, state);
  let size = 0;
  try {
    for await (const chunk of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      checkSize(size + chunk.length, state);
      if (size + chunk.length > bytes.length) {
        // The system gives memory only to the part that is written.
        const larger = await allocate(MAX_BODY_BYTES, state);
        bytes.copy(larger, 0, 0, size);
        bytes = larger;
      }
      size += chunk.copy(bytes, size);
      // Otherwise Node reads megabytes from each fast sender before it looks at another request.
      if (size > LARGE_BODY_BYTES) await setImmediate();
    }
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : Refusal.of("INVALID_INPUT", "The request's body was cut short. Send it again.");
  }
  return bytes.subarray(0, size);
}

async function allocate(size: number, state: RequestState): Promise<Buffer> {
  if (size > LARGE_BODY_BYTES) await state.acquire("upload");
  return Buffer.allocUnsafeSlow(size);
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
