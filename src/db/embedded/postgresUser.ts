import type { SpawnOptions } from "node:child_process";
import fs from "node:fs";

const NOBODY = 65534;

// Postgres refuses to run as root, so root runs it as nobody.
const isRoot = process.getuid?.() === 0;

/** How to spawn a Postgres program, with none of our environment's PG settings. */
export const AS_POSTGRES_USER: SpawnOptions = {
  cwd: "/",
  env: { PATH: "/usr/bin:/bin", LC_ALL: "C" },
  ...(isRoot && { uid: NOBODY, gid: NOBODY }),
};

export function giveToPostgresUser(file: string): void {
  if (isRoot) fs.chownSync(file, NOBODY, NOBODY);
}

/**
 * Calls `spawn` with a path by which Postgres reaches `folder`, and a descriptor to pass as its
 * number 3. The user nobody may not cross root's folders, but it can start from an open one.
 */
export function withFolder<T>(folder: string, spawn: (path: string, descriptor: number) => T): T {
  const descriptor = fs.openSync(folder, "r");
  try {
    return spawn(isRoot && process.platform === "linux" ? "/proc/self/fd/3" : folder, descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
