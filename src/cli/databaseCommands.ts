import type { Command } from "commander";
import { fileError } from "./fileError.js";
import { tell } from "./output.js";
import { withDatabase } from "./withDatabase.js";

export function addDatabaseCommands(program: Command): void {
  program
    .command("backup")
    .description("write the whole database to a file; the server may keep running")
    .argument("<file>", "where to write it")
    .action(async (file: string) => {
      const { backUp } = await import("../db/backup.js");
      await withDatabase("reachDatabase", ({ pool }) =>
        backUp(pool, file).catch((error: NodeJS.ErrnoException) => {
          throw error.path ? fileError("write", file, error) : error;
        }),
      );
      tell(`Wrote ${file}.`);
    });

  program
    .command("restore")
    .description("load a backup into a new data folder, or into the empty database at DATABASE_URL")
    .argument("<file>", 'a file from "costshare backup"')
    .action(async (file: string) => {
      const { restore } = await import("../db/restore.js");
      await withDatabase("reachDatabase", ({ pool }) => restore(pool, file));
      tell(`Restored ${file}.`);
    });
}
