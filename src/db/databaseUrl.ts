// Reads a database's URL as libpq and Prisma do, where pg would read it otherwise.

import pg from "pg";
import { withOwnConnection } from "./connections.js";

export function isDatabaseUrl(url: string): boolean {
  // With a socket, there may be a user and no host.
  return /^postgres(ql)?:\/\//i.test(url) && URL.canParse(url.replace("@/", "@socket/"));
}

export function parameterOf(url: string, name: string): string | undefined {
  return new URLSearchParams(/\?(.*)/.exec(url)?.[1]).getAll(name).at(-1);
}

/** The host and port, or the socket's folder, without the password. */
export function placeOf(url: string): string {
  const { host, port } = new pg.Client(withParameters(url, "sslmode=disable"));
  return host.startsWith("/") ? host : `${host}:${port}`;
}

/** The URL for pg, which takes every `sslmode` for `verify-full`. With `prefer`, it asks whether the server has TLS. */
export async function settleTls(url: string, timeoutMs: number): Promise<string> {
  const plain = withParameters(url, "sslmode=disable");
  const mode = parameterOf(url, "sslmode") ?? "";
  if (placeOf(url).startsWith("/")) return plain;
  if (!["allow", "prefer", "require"].includes(mode)) return url;
  if (parameterOf(url, "sslaccept") === "strict") return withParameters(url, "sslmode=verify-full");

  const encrypted = withParameters(url, "sslmode=require&uselibpqcompat=true");
  if (mode === "require") return encrypted;
  const hasTls = await withOwnConnection({ url: encrypted, timeoutMs }, () =>
    Promise.resolve(true),
  ).catch((error: Error) => {
    if (error.message.includes("does not support SSL")) return false;
    throw error;
  });
  return hasTls ? encrypted : plain;
}

/** Of two parameters with one name, the last counts. */
function withParameters(url: string, parameters: string): string {
  return `${url}${url.includes("?") ? "&" : "?"}${parameters}`;
}
