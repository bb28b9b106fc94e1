import { spawn } from "node:child_process";
import { once } from "node:events";
import net, { type AddressInfo } from "node:net";
import type { Binaries } from "./binaries.js";
import type { Cluster } from "./cluster.js";
import { AS_POSTGRES_USER, withFolder } from "./postgresUser.js";

export interface Postmaster {
  /** Settles when Postgres has ended, for whatever reason. */
  readonly ended: Promise<void>;
  stop(): Promise<void>;
}

/** Another Postgres has the cluster's files open, or is still letting go of them. */
export class ClusterBusy extends Error {}

// Runs Postgres until our end of standard input closes, which even kill -9 cannot prevent.
const WATCHDOG = `
exec 5<&0
"$@" </dev/null 5<&- &
postgres=$!
{ read -r _ <&5; kill -INT $postgres; } >/dev/null 2>&1 &
reader=$!
wait $postgres
kill $reader 2>/dev/null`;

const LOG_TAIL = 4000;

/** Starts Postgres on loopback, and resolves once it accepts connections. */
export async function startPostmaster(
  binaries: Binaries,
  cluster: Cluster,
  port: number,
): Promise<Postmaster> {
  cluster.prepareForStart();
  const settings = ["listen_addresses=127.0.0.1", `port=${port}`, "unix_socket_directories="];
  const child = withFolder(cluster.folder, (reachable, descriptor) =>
    spawn(
      "/bin/sh",
      [
        "-c",
        WATCHDOG,
        "costshare-postgres",
        binaries.postgres,
        "-D",
        `${reachable}/data`,
        ...settings.map((setting) => `--${setting}`),
      ],
      // Detached, so that Ctrl-C reaches only us, and requests under way can still finish.
      { ...AS_POSTGRES_USER, detached: true, stdio: ["pipe", "ignore", "pipe", descriptor] },
    ),
  );
  const ended = new Promise<void>((resolve) => child.once("close", () => resolve()));

  await new Promise<void>((resolve, reject) => {
    let log = "";
    child.stderr?.on("data", (chunk: Buffer) => {
      log = (log + chunk.toString()).slice(-LOG_TAIL);
      if (log.includes("ready to accept connections")) resolve();
    });
    child.once("error", reject);
    void ended.then(() => {
      const reason = /(?:FATAL|PANIC): +(.*)/.exec(log)?.[1] ?? log.trim();
      reject(
        /already exists|still in use/.test(reason) ? new ClusterBusy(reason) : new Error(reason),
      );
    });
  });

  return {
    ended,
    stop() {
      child.stdin?.destroy();
      return ended;
    },
  };
}

/** Any free port on loopback, or the one that is wanted. Rejects if that is taken. */
export async function freePort(wanted = 0): Promise<number> {
  const probe = net.createServer().listen(wanted, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
