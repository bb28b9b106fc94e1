import fs from "node:fs";
import type { Writable } from "node:stream";
import type { Command } from "commander";
import { fileError } from "./fileError.js";
import { tell } from "./output.js";
import { withDatabase } from "./withDatabase.js";

export function addDatabaseCommands(program: Command): void {
  program
    .command("backup")
    .description("write the whole database to a file; the server may keep running")
    .argument("<file>", "where to write it, or - for standard output")
    .action(async (file: string) => {
      if (file === "-" && process.stdout.isTTY) {
        throw new Error("A backup is not for a terminal. Redirect the output, or name a file.");
      }
      const { backUp } = await import("../db/backup.js");
      await withDatabase("reachDatabase", ({ pool }) =>
        file === "-"
          ? backUp(pool, process.stdout)
          : writeWhole(file, (output) => backUp(pool, output)),
      );
      if (file !== "-") tell(`Wrote ${file}.`);
    });

  program
    .command("restore")
    .description("load a backup into a new data folder, or into the empty database at DATABASE_URL")
    .argument("<file>", 'a file from "costshare backup", or - for standard input')
    .action(async (file: string) => {
      const { restore } = await import("../db/restore.js");
      const name = file === "-" ? "standard input" : file;
      await withDatabase("reachDatabase", ({ pool }) =>
        restore(pool, () => (file === "-" ? process.stdin : fs.createReadStream(file)), name),
      );
      tell(`Restored ${name}.`);
    });
}

/** The file appears, or is replaced, only once all of it is on disk. */
async function writeWhole(file: string, write: (output: Writable) => Promise<void>): Promise<void> {
  const draft = `${file}.${process.pid}.part`;
  try {
    const fd = fs.openSync(draft, "w", 0o600);
    await write(fs.createWriteStream(draft, { fd, flush: true }));
    fs.renameSync(draft, file);
  } catch (error) {
    throw (error as NodeJS.ErrnoException).path ? fileError("write", file, error) : error;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
