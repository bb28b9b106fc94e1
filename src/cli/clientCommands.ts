import fs from "node:fs";
import path from "node:path";
import { type Command, Option } from "commander";
import { type Problem, Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { FILE_FORMATS, type FileFormat } from "../files/writeSituationFile.js";
import { callApi } from "./apiClient.js";
import { fileError } from "./fileError.js";
import { decimalMarkOption, enumOption, FILE_ARGUMENT, wholeNumber } from "./options.js";
import { print, tell } from "./output.js";
import { readInput } from "./readInput.js";

interface ServerOptions {
  readonly url: string;
  readonly team?: string;
}

interface ImportOptions extends ServerOptions {
  readonly name: string;
  readonly message?: string;
  readonly decimalMark?: string;
}

interface ExportOptions extends ServerOptions {
  readonly format: FileFormat;
  readonly version?: number;
  readonly output?: string;
}

const TEAMS = `query Teams { viewer { teams { name } } }`;
const FIND = `query Find($name: String!, $team: String) { scenario(name: $name, team: $team) { id latest { number } } }`;
const OUTCOME = `{ version { number } warnings userErrors { code message field } }`;
const CREATE = `mutation Import($input: ScenarioCreateInput!) { saved: scenarioCreate(input: $input) ${OUTCOME} }`;
const COMMIT = `mutation Import($id: ID!, $input: ScenarioCommitInput!) { saved: scenarioCommit(id: $id, input: $input) ${OUTCOME} }`;
const EXPORT = `query Export($name: String!, $team: String, $version: Int, $format: FileFormat!) {
  scenario(name: $name, team: $team) { latest { number } version(number: $version) { export(format: $format) { base64 } } }
}`;

export function addClientCommands(program: Command): void {
  const clientCommand = (name: string): Command =>
    program
      .command(name)
      .addOption(
        new Option("--url <url>", "the server")
          .env("COSTSHARE_URL")
          .default("http://127.0.0.1:4000"),
      )
      .option("--team <team>", "where you are in several")
      .addHelpText("after", "\nWhere the server has logins, set COSTSHARE_TOKEN.");

  clientCommand("import")
    .description("save a file on a running server, as a new scenario or a new version of one")
    .argument(...FILE_ARGUMENT)
    .requiredOption("--name <name>", "the scenario")
    .option("--message <message>", "why this version is saved")
    .addOption(decimalMarkOption())
    .action(importFile);

  clientCommand("export")
    .description("get a scenario from a running server, as a file")
    .argument("<name>", "the scenario")
    .addOption(
      enumOption("--format <format>", "the kind of file", FILE_FORMATS).default("CSV", "csv"),
    )
    .option(
      "--version <number>",
      "which version (default: the latest)",
      wholeNumber(1, 2 ** 31 - 1),
    )
    .option("-o, --output <file>", "where to write it (default: standard output)")
    .action(exportScenario);
}

async function importFile(
  source: string,
  { url, name, message, decimalMark, ...options }: ImportOptions,
): Promise<void> {
  type Found = { scenario: { id: string; latest: { number: number } } | null };
  type Outcome = {
    saved: { version: { number: number } | null; warnings: string[]; userErrors: Problem[] };
  };

  const file = {
    name: path.basename(source),
    base64: (await readInput(source)).toString("base64"),
    decimalMark,
  };
  const team = options.team ?? (await onlyTeam(url));
  const { scenario } = await callApi<Found>(url, FIND, { name, team });
  const baseVersion = scenario?.latest.number;
  const { saved } = await (scenario
    ? callApi<Outcome>(url, COMMIT, { id: scenario.id, input: { baseVersion, message, file } })
    : callApi<Outcome>(url, CREATE, { input: { name, team, message, file } }));
  if (!saved.version) throw new Refusal(saved.userErrors);

  for (const warning of saved.warnings) tell(`warning: ${warning}`);
  const outcome = saved.version.number === baseVersion ? "Unchanged" : "Saved";
  await print(`${outcome}: version ${saved.version.number} of ${quote(name)}\n`);
}

/** The user's one team. Guessing among several could upload the file to a stranger's team. */
async function onlyTeam(url: string): Promise<string | undefined> {
  const { viewer } = await callApi<{ viewer: { teams: { name: string }[] } }>(url, TEAMS, {});
  if (viewer.teams.length < 2) return viewer.teams.at(0)?.name;
  throw new Error(
    `You are in several teams. Say which with --team: ${viewer.teams.map(({ name }) => quote(name)).join(", ")}.`,
  );
}

async function exportScenario(
  name: string,
  { url, team, format, version, output }: ExportOptions,
): Promise<void> {
  type Found = {
    scenario: { latest: { number: number }; version: { export: { base64: string } } | null } | null;
  };

  if (format === "XLSX" && output === undefined && process.stdout.isTTY) {
    throw new Error("A workbook cannot be shown on a terminal. Add --output FILE.");
  }
  const { scenario } = await callApi<Found>(url, EXPORT, { name, team, version, format });
  if (!scenario) {
    throw new Error(`There is no scenario ${quote(name)} in your teams. Check the name.`);
  }
  if (!scenario.version) {
    throw new Error(
      `${quote(name)} has no version ${version}. Give 1 to ${scenario.latest.number}.`,
    );
  }

  const bytes = Buffer.from(scenario.version.export.base64, "base64");
  if (output === undefined) return print(bytes);
  await fs.promises.writeFile(output, bytes).catch((cause: unknown) => {
    throw fileError("write", output, cause);
  });
}
