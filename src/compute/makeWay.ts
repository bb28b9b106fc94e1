import { getPriority, setPriority } from "node:os";

// A third of the usual share. Any less would starve large requests on a machine that has other work.
const NICENESS = 5;

/** Lets the main thread and the database go first when cores are short. Only on Linux has each thread its own priority. */
export function makeWay(): void {
  if (process.platform !== "linux") return;
  setPriority(Math.max(getPriority(), NICENESS));
}
