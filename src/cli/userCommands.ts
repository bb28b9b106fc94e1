import type { Command } from "commander";
import { quote } from "../errors/wording.js";
import type { ListedUser } from "../teams/users.js";
import { wholeNumber } from "./options.js";
import { print, table, tell } from "./output.js";
import { withDatabase } from "./withDatabase.js";

const DAY_MS = 86_400_000;

export function addUserCommands(program: Command): void {
  const user = program.command("user").description("manage who can sign in");

  user
    .command("add")
    .description("create a user who owns a team, and print their token")
    .argument("<name>")
    .option(
      "--team <team>",
      'created if missing; "local" adopts the work done without logins (default: a new one of that name)',
    )
    .action(async (name: string, { team }: { team?: string }) => {
      const { addUser } = await import("../teams/users.js");
      await print(`${await withDatabase("openDatabase", ({ db }) => addUser(db, name, team))}\n`);
      tell(
        `${quote(name)} owns team ${quote(team ?? name)}. Keep the token: it is shown this once.`,
      );
    });

  user
    .command("list")
    .description("list the users and their teams")
    .action(async () => {
      const { listUsers } = await import("../teams/users.js");
      const users = await withDatabase("openDatabase", ({ db }) => listUsers(db));
      await print(table([["User", "Status", "Teams"], ...users.map(describeUser)], 3));
    });

  user
    .command("token")
    .description("issue another token for a user, and print it")
    .argument("<name>")
    .option("--label <label>", "what it is for", "issued on the command line")
    .option("--days <days>", "how long it works (default: until revoked)", wholeNumber(1, 36_500))
    .action(async (name: string, { label, days }: { label: string; days?: number }) => {
      const { findUser } = await import("../teams/users.js");
      const { issueToken } = await import("../teams/tokens.js");
      const expiresAt = days === undefined ? null : new Date(Date.now() + days * DAY_MS);
      const { secret } = await withDatabase("openDatabase", async ({ db }) =>
        issueToken(db, await findUser(db, name), label, expiresAt),
      );
      await print(`${secret}\n`);
    });

  const switches = {
    disable: "stop a user from signing in, at once",
    enable: "let a disabled user sign in again",
  };
  for (const [verb, description] of Object.entries(switches)) {
    user
      .command(verb)
      .description(description)
      .argument("<name>")
      .action(async (name: string) => {
        const { setDisabled } = await import("../teams/users.js");
        await withDatabase("openDatabase", ({ db }) => setDisabled(db, name, verb === "disable"));
        tell(`${quote(name)} is ${verb}d.`);
      });
  }
}

function describeUser({ name, disabledAt, memberships }: ListedUser): string[] {
  const teams = memberships.map(({ team, role }) => `${team.name} (${role.toLowerCase()})`);
  return [name, disabledAt ? "disabled" : "active", teams.join(", ")];
}
