import { setTimeout as sleep } from "node:timers/promises";
import { withOwnConnection } from "../connections.js";
import { findBinaries } from "./binaries.js";
import { Cluster } from "./cluster.js";
import { ClusterBusy, freePort, type Postmaster, startPostmaster } from "./postmaster.js";

export interface EmbeddedPostgres {
  readonly url: string;
  stop(): Promise<void>;
}

/** Whether to start Postgres (a server), connect to a running one (a worker), or do either (the CLI). */
export type Use = "own" | "borrow" | "either";

const BUSY_PATIENCE_MS = 8000;
const RETRY_MS = 200;

/** The Postgres in `dataDir`, created if need be. If we start it, it lives no longer than this process. */
export async function openEmbeddedPostgres(
  dataDir: string,
  use: Use = "own",
  warn: (message: string) => void = console.warn,
): Promise<EmbeddedPostgres> {
  const cluster = new Cluster(dataDir);
  const borrow = async (): Promise<EmbeddedPostgres | undefined> => {
    const url = use === "own" ? undefined : await runningUrl(cluster);
    return url === undefined ? undefined : { url, stop: () => Promise.resolve() };
  };
  const borrowed = await borrow();
  if (borrowed) return borrowed;
  if (use === "borrow") {
    throw new Error(
      `No server has the database in ${dataDir} open. Start one first, or set DATABASE_URL.`,
    );
  }

  const binaries = findBinaries();
  try {
    cluster.createIfMissing(binaries.initdb);
    // Retry for a while: the Postgres of a killed server or a short command may still be stopping.
    const deadline = Date.now() + BUSY_PATIENCE_MS;
    while (Date.now() < deadline) {
      try {
        // The same port as last time, if it is free, so that workers find it again.
        const port = await freePort(cluster.lastPort()).catch(() => freePort());
        return {
          url: cluster.url(port),
          stop: await keepRunning(() => startPostmaster(binaries, cluster, port), warn),
        };
      } catch (error) {
        if (!(error instanceof ClusterBusy)) throw error;
      }
      const startedMeanwhile = await borrow();
      if (startedMeanwhile) return startedMeanwhile;
      await sleep(RETRY_MS);
    }
    throw new Error("another Costshare has it open");
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new Error(
      `Cannot open the database in ${dataDir}: ${reason}. Mend that, or set another COSTSHARE_DATA_DIR.`,
      { cause },
    );
  }
}

/** Starts Postgres again whenever it ends unasked. Returns the function that stops it for good. */
async function keepRunning(
  start: () => Promise<Postmaster>,
  warn: (message: string) => void,
): Promise<() => Promise<void>> {
  let postmaster = await start();
  const stopping = new AbortController();
  let lastReason = "";
  const restarts = (async () => {
    for (await postmaster.ended; !stopping.signal.aborted; await postmaster.ended) {
      await sleep(RETRY_MS);
      try {
        postmaster = await start();
        lastReason = "";
        warn("The embedded database had ended, and was started again.");
      } catch (error) {
        const reason = (error as Error).message;
        if (reason !== lastReason) warn(`Cannot start the embedded database again: ${reason}.`);
        lastReason = reason;
      }
      if (stopping.signal.aborted) await postmaster.stop();
    }
  })();
  return async () => {
    stopping.abort();
    await Promise.all([postmaster.stop(), restarts]);
  };
}

async function runningUrl(cluster: Cluster): Promise<string | undefined> {
  const port = cluster.lastPort();
  if (port === undefined || !cluster.isLocked()) return undefined;
  const url = cluster.url(port);
  return withOwnConnection({ url, timeoutMs: BUSY_PATIENCE_MS }, () => Promise.resolve(url)).catch(
    () => undefined,
  );
}
