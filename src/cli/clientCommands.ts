import path from "node:path";
import { type Command, Option } from "commander";
import { type Problem, Refusal } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { FILE_FORMATS } from "../files/writeSituationFile.js";
import { callApi } from "./apiClient.js";
import { exportScenario } from "./exportScenario.js";
import {
  addFileOptions,
  addSplitOptions,
  enumOption,
  type FileFlags,
  fileOptionsOf,
  wholeNumber,
} from "./options.js";
import { print, tell } from "./output.js";
import { readInput } from "./readInput.js";

interface ImportOptions extends FileFlags {
  readonly url: string;
  readonly team?: string;
  readonly name: string;
  readonly message?: string;
}

const TEAMS = `query Teams { viewer { teams { name } } }`;
const FIND = `query Find($name: String!, $team: String) { scenario(name: $name, team: $team) { id latest { number } } }`;
const OUTCOME = `{ version { number } warnings userErrors { code message field } }`;
const CREATE = `mutation Import($input: ScenarioCreateInput!) { saved: scenarioCreate(input: $input) ${OUTCOME} }`;
const COMMIT = `mutation Import($id: ID!, $input: ScenarioCommitInput!) { saved: scenarioCommit(id: $id, input: $input) ${OUTCOME} }`;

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

  addFileOptions(clientCommand("import"))
    .description("save a file on a running server, as a new scenario or a new version of one")
    .requiredOption("--name <name>", "the scenario")
    .option("--message <message>", "why this version is saved")
    .action(importFile);

  addSplitOptions(clientCommand("export"))
    .description("get a scenario from a running server, as a file")
    .argument("<name>", "the scenario")
    .addOption(
      enumOption(
        "--format <format>",
        "the kind of file (default: csv, or xlsx for a split)",
        FILE_FORMATS,
      ),
    )
    .option(
      "--version <number>",
      "which version (default: the latest)",
      wholeNumber(1, 2 ** 31 - 1),
    )
    .addOption(
      new Option(
        "--agreement",
        "the newest agreement that stands, on --version if that is given",
      ).conflicts(["rule", "royaltyRate", "decimals"]),
    )
    .option("-o, --output <file>", "where to write it (default: standard output)")
    .action(exportScenario);
}

async function importFile(
  source: string,
  { url, name, message, ...options }: ImportOptions,
): Promise<void> {
  type Found = { scenario: { id: string; latest: { number: number } } | null };
  type Outcome = {
    saved: { version: { number: number } | null; warnings: string[]; userErrors: Problem[] };
  };

  const file = {
    name: path.basename(source),
    base64: (await readInput(source)).toString("base64"),
    ...fileOptionsOf(options),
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
