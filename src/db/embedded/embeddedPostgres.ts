import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { findBinaries } from "./binaries.js";
import { Cluster } from "./cluster.js";
import { ClusterBusy, freePort, type Postmaster, startPostmaster } from "./postmaster.js";

export interface EmbeddedPostgres {
  readonly url: string;
  stop(): Promise<void>;
}

const BUSY_PATIENCE_MS = 8000;
const RETRY_MS = 200;

/**
 * Runs the Postgres in `dataDir`, creating it if need be, for as long as this process lives.
 * With `share`, a Postgres that another process is running there will do instead.
 */
export async function openEmbeddedPostgres(
  dataDir: string,
  { share = false } = {},
): Promise<EmbeddedPostgres> {
  const cluster = new Cluster(dataDir);
  const binaries = findBinaries();
  try {
    cluster.createIfMissing(binaries.initdb);
    // The Postgres of a killed server, or of a short command, is gone in a moment.
    for (
      const deadline = Date.now() + BUSY_PATIENCE_MS;
      Date.now() < deadline;
      await sleep(RETRY_MS)
    ) {
      const sharedUrl = share ? await runningUrl(cluster) : undefined;
      if (sharedUrl) return { url: sharedUrl, stop: () => Promise.resolve() };
      try {
        const port = await freePort();
        return {
          url: cluster.url(port),
          stop: await keepRunning(() => startPostmaster(binaries, cluster, port)),
        };
      } catch (error) {
        if (!(error instanceof ClusterBusy)) throw error;
      }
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
async function keepRunning(start: () => Promise<Postmaster>): Promise<() => Promise<void>> {
  let postmaster = await start();
  const stopping = new AbortController();
  const restarts = (async () => {
    for (await postmaster.ended; !stopping.signal.aborted; await postmaster.ended) {
      await sleep(RETRY_MS);
      postmaster = await start().catch(() => postmaster);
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
  if (port === undefined) return undefined;
  const url = cluster.url(port);
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 2000 });
  try {
    await client.connect();
    return url;
  } catch {
    return undefined;
  } finally {
    await client.end();
  }
}
