import { Refusal } from "../../errors/refusal.js";
import { formatNumber, printable } from "../../errors/wording.js";
import { httpRefusal } from "./publicErrors.js";

/** Room for the largest situation, or for 200,000 single edits. */
const JSON_LIMITS = {
  values: 5_000_000,
  "objects and lists": 250_000,
  "levels of nesting": 32,
  "keys in one object": 1000,
  "characters in one key": 1000,
} as const;

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\,:[]{}');

export function parseBody(json: Uint8Array): unknown {
  checkShape(json);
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

/**
 * Refuses JSON that would take many times its own size in memory: "{}," is 3 bytes of text and
 * 64 of heap. It only counts; whether the text is JSON at all is for the parser to say.
 */
function checkShape(json: Uint8Array): void {
  const keyCounts = [0];
  let values = 0;
  let containers = 0;
  let stringLength = 0;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) {
      const start = at++;
      while (at < json.length && json[at] !== QUOTE) at += json[at] === BACKSLASH ? 2 : 1;
      stringLength = at - start - 1;
    } else if (byte === COMMA) {
      values++;
    } else if (byte === COLON) {
      enforce("characters in one key", stringLength);
      enforce("keys in one object", ++keyCounts[keyCounts.length - 1]);
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      enforce("objects and lists", ++containers);
      enforce("levels of nesting", keyCounts.push(0) - 1);
    } else if ((byte === CLOSE_LIST || byte === CLOSE_OBJECT) && keyCounts.length > 1) {
      keyCounts.pop();
    }
  }
  enforce("values", values);
}

function enforce(what: keyof typeof JSON_LIMITS, amount: number): void {
  if (amount <= JSON_LIMITS[what]) return;
  const limit = formatNumber(JSON_LIMITS[what]);
  throw httpRefusal(
    413,
    "LIMIT_EXCEEDED",
    `A request's JSON may have at most ${limit} ${what}. Send less at a time.`,
  );
}
