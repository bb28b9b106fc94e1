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

/** If root has made or copied the folder, gives it to the user that Postgres runs as, with all that is in it. */
export function giveToPostgresUser(folder: string): void {
  if (!isRoot || fs.statSync(folder).uid !== 0) return;
  // The folder itself goes last, so that a crash half-way leaves the job to be done again.
  for (const name of [...fs.readdirSync(folder, { recursive: true, encoding: "utf8" }), "."]) {
    fs.lchownSync(`${folder}/${name}`, NOBODY, NOBODY);
  }
}

/**
 * Calls `spawn` with a path to `folder`, and a file descriptor for the child to inherit as fd 3.
 * The user `nobody` cannot traverse root's folders, but can reach an open one through /proc.
 */
export function withFolder<T>(folder: string, spawn: (path: string, descriptor: number) => T): T {
  const descriptor = fs.openSync(folder, "r");
  try {
    return spawn(isRoot && process.platform === "linux" ? "/proc/self/fd/3" : folder, descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
