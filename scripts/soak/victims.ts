import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { COSTSHARE } from "../../bench/server.js";
import { findBinaries } from "../../src/db/embedded/binaries.js";
import { Cluster } from "../../src/db/embedded/cluster.js";
import { ClusterBusy, freePort, startPostmaster } from "../../src/db/embedded/postmaster.js";

/** What the servers and workers have logged, to explain a fault. */
export const logs: string[] = [];

/** A process that the soak has started, and may kill. */
export interface Victim {
  readonly kind: string;
  /** Changes with each start of a server. */
  url: string;
  killAndRestart(): Promise<void>;
  stop(): Promise<void>;
}

export async function startDatabase(folder: string): Promise<Victim> {
  const [binaries, cluster, port] = [findBinaries(), new Cluster(folder), await freePort()];
  cluster.createIfMissing(binaries.initdb);
  const start = (tries = 100): ReturnType<typeof startPostmaster> =>
    startPostmaster(binaries, cluster, port).catch(async (error: unknown) => {
      if (!(error instanceof ClusterBusy) || tries === 0) throw error;
      await sleep(100);
      return start(tries - 1);
    });
  let postmaster = await start();
  return {
    kind: "database",
    url: cluster.url(port),
    async killAndRestart() {
      process.kill(
        parseInt(fs.readFileSync(`${cluster.folder}/data/postmaster.pid`, "utf8")),
        "SIGKILL",
      );
      await postmaster.ended;
      postmaster = await start();
    },
    stop: () => postmaster.stop(),
  };
}

/** `onFault` hears if it ever ends unasked. */
export async function startCostshare(
  kind: "serve" | "worker",
  env: NodeJS.ProcessEnv,
  onFault: (fault: string) => void,
): Promise<Victim> {
  let end: (signal: NodeJS.Signals) => Promise<void>;
  async function start(): Promise<void> {
    const child = spawn(process.execPath, [COSTSHARE, kind], { env });
    child.stderr.on("data", (chunk) => logs.push(`${kind}: ${chunk}`));
    const ended = once(child, "close").then(([code]) => {
      if (!child.killed || code) onFault(`${kind} ended with code ${code}.`);
    });
    end = (signal) => (child.kill(signal), ended);
    const greeting = await Promise.race([once(child.stdout, "data"), ended]);
    victim.url = /http:\S+/.exec(String(greeting))?.[0] ?? "";
  }
  const victim: Victim = {
    kind,
    url: "",
    killAndRestart: () => end("SIGKILL").then(start),
    stop: () => end("SIGTERM"),
  };
  await start();
  return victim;
}
