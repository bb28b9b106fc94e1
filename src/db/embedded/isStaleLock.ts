import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** Postgres fills its lock file as soon as it has made it. */
const FILLED_WITHIN_MS = 5000;

/**
 * Whether Postgres's lock file is surely left over. Postgres itself sees that only if no process has the
 * number in it, but after a power cut another often does, and the file may be empty.
 */
export function isStaleLock(file: string): boolean {
  try {
    const pid = parseInt(fs.readFileSync(file, "utf8"));
    if (Number.isNaN(pid)) return Date.now() - fs.statSync(file).mtimeMs > FILLED_WITHIN_MS;
    if (!programOf(pid).includes("postgres")) return true;
    return fs.realpathSync(`/proc/${pid}/cwd`) !== fs.realpathSync(path.dirname(file));
  } catch {
    // The file or the process is gone, or is closed to us. Postgres will judge.
    return false;
  }
}

function programOf(pid: number): string {
  if (process.platform === "linux") return fs.readFileSync(`/proc/${pid}/comm`, "utf8");
  const { status, stdout } = spawnSync("ps", ["-o", "comm=", "-p", String(pid)]);
  if (status !== 0) throw new Error("There is no such process.");
  return stdout.toString();
}
