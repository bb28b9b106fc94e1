import type { Command } from "commander";
import { print } from "./output.js";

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
  await service.close();
}
