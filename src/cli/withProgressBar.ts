import { SingleBar } from "cli-progress";
import type { OnProgress } from "../game/progress.js";

const QUIET_MS = 500;

/** Shows a bar on a terminal's standard error, once the work has turned out to be long. */
export async function withProgressBar<T>(work: (onProgress: OnProgress) => Promise<T>): Promise<T> {
  // With linewrap, the bar leaves the terminal's modes alone, which Ctrl-C would not restore.
  const bar = new SingleBar({
    format: "{bar} {percentage}% {duration_formatted}",
    clearOnComplete: true,
    linewrap: true,
    barsize: 30,
  });
  const showFrom = performance.now() + QUIET_MS;
  try {
    return await work((fraction) => {
      if (bar.isActive) bar.update(fraction);
      else if (process.stderr.isTTY && performance.now() > showFrom) bar.start(1, fraction);
    });
  } finally {
    bar.stop();
  }
}
