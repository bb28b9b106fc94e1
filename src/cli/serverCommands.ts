import type { Command } from "commander";
import { print, tell } from "./output.js";

// Past the 25 s for requests under way, and within the 30 s that orchestrators usually allow.
const SHUTDOWN_MS = 28_000;

const SETTINGS = `
Settings come from the environment. The usual ones:
  PORT, HOST          where to listen (4000, 127.0.0.1)
  DATABASE_URL        a Postgres to use instead of the embedded one
  COSTSHARE_DATA_DIR  where the embedded one lives (./costshare-data)
  COSTSHARE_AUTH      none, or token for logins`;

export function addServerCommands(program: Command): void {
  program
    .command("serve")
    .description("run the API, the workbench and the playground")
    .addHelpText("after", SETTINGS)
    .action(async () => {
      const { readConfig } = await import("../server/config.js");
      const { startServer } = await import("../server/startServer.js");
      const server = await startServer(readConfig(process.env));
      const { url } = server;
      await runUntilSignal(
        server,
        `Costshare is ready at ${url}\n  Playground  ${url}/playground\n  API         ${url}/graphql\n`,
      );
    });

  program
    .command("worker")
    .description("run background analyses for the servers on the same database")
    .action(async () => {
      const { readConfig } = await import("../server/config.js");
      const { startWorker } = await import("../server/startWorker.js");
      await runUntilSignal(await startWorker(readConfig(process.env)), "The worker is ready.\n");
    });
}

async function runUntilSignal(
  service: { close(): Promise<void> },
  greeting: string,
): Promise<void> {
  // Not `once`: under npm a Ctrl-C arrives twice, and the second would kill the shutdown.
  const signalled = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  await print(greeting);
  await signalled;
  setTimeout(() => {
    tell(`error: The shutdown was not done within ${SHUTDOWN_MS / 1000} s, and was cut short.`);
    process.exit(1);
  }, SHUTDOWN_MS).unref();
  await service.close();
}
