#!/usr/bin/env node
import fs from "node:fs";
import { Command } from "commander";
import { Refusal } from "../errors/refusal.js";
import { addClientCommands } from "./clientCommands.js";
import { addDatabaseCommands } from "./databaseCommands.js";
import { tell } from "./output.js";
import { addServerCommands } from "./serverCommands.js";
import { addSolveCommand } from "./solveCommand.js";
import { addUserCommands } from "./userCommands.js";

// Commands import the server only when they run, so that `solve` starts fast.

// Otherwise graphql-js makes development checks on every value of a request.
process.env.NODE_ENV ??= "production";

const manifest = fs.readFileSync(new URL("../../package.json", import.meta.url), "utf8");
const { version, description } = JSON.parse(manifest) as { version: string; description: string };

const program = new Command("costshare")
  .description(description)
  .version(version)
  // So that `export --version 3` is not a request for the program's version.
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see how it is used.");
addServerCommands(program);
addSolveCommand(program);
addClientCommands(program);
addUserCommands(program);
addDatabaseCommands(program);

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") tell(`Cannot write the output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

try {
  await program.parseAsync();
} catch (error) {
  const messages = error instanceof Refusal ? error.problems : [error as Error];
  for (const { message } of messages) tell(`error: ${message.replace(/\s*\n\s*/g, " ").trim()}`);
  process.exitCode = 1;
}
