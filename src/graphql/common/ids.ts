import { type Path, Refusal } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";

export type IdType =
  "Scenario" | "ScenarioVersion" | "Analysis" | "Agreement" | "User" | "Team" | "Token";

const LARGEST_KEY = 2n ** 31n - 1n;

/** Makes an id or a cursor from a kind and a number. Base64 tells clients that it is opaque. */
export function encode(kind: string, key: number | bigint): string {
  return Buffer.from(`${kind}:${key}`).toString("base64url");
}

/** The inverse of `encode`. Undefined if `text` is malformed, of another kind, or above `largest`. */
export function decode(
  kind: string,
  text: string,
  largest: bigint = LARGEST_KEY,
): bigint | undefined {
  if (text.length > encode(kind, largest).length) return undefined;
  const digits = /:(\d+)$/.exec(Buffer.from(text, "base64url").toString())?.[1];
  if (digits === undefined) return undefined;
  const key = BigInt(digits);
  return key <= largest && encode(kind, key) === text ? key : undefined;
}

export function toId(type: IdType, key: number): string {
  return encode(type, key);
}

export function fromId(type: IdType, id: string, field: Path): number {
  const key = decode(type, id);
  return key === undefined ? refuseId(type, id, field) : Number(key);
}

export function refuseId(type: IdType | "Node", id: string, field: Path): never {
  const message = `${quote(id)} is not the id of any ${type}. Use the id field of one, unchanged.`;
  throw Refusal.of("INVALID_INPUT", message, field);
}
