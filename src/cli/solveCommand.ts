import { type Command, Option } from "commander";
import { csvParseRows } from "d3-dsv";
import { quote } from "../errors/wording.js";
import { accepted, type FileReading } from "../files/fileReading.js";
import { readSituationFile } from "../files/readSituationFile.js";
import { checkSplit, verdictOn } from "../game/core/stability.js";
import { Game } from "../game/game.js";
import { readRoyaltyRate } from "../game/rules/royalty.js";
import { allocate } from "../game/rules/rules.js";
import { withPlayers } from "../situation/situation.js";
import { coalitionTable, MAX_TABLE_PLAYERS } from "./coalitionTable.js";
import {
  addFileOptions,
  addSplitOptions,
  type FileFlags,
  fileOptionsOf,
  type SplitFlags,
} from "./options.js";
import { print, tell } from "./output.js";
import { planReport } from "./planReport.js";
import { readInput } from "./readInput.js";
import { essentialPlayersReport, jsonReport, sharesReport, stabilityReport } from "./report.js";
import { withProgressBar } from "./withProgressBar.js";

interface SolveOptions extends FileFlags, SplitFlags {
  readonly coalition?: string;
  readonly plan?: boolean;
  readonly json?: boolean;
  readonly coalitions?: boolean;
}

export function addSolveCommand(program: Command): void {
  addSplitOptions(addFileOptions(program.command("solve")))
    .description("split the cost of the situation in a file; needs no server")
    .option("--coalition <names>", 'only these players, as in A,B or A,"B, Inc."')
    .option("--plan", "also show who makes, buys, stores and owes how much in each period")
    .option("--json", "print JSON, with exact decimals as strings")
    .addOption(
      new Option(
        "--coalitions",
        `print every coalition's cost as CSV, for up to ${MAX_TABLE_PLAYERS} players`,
      ).conflicts(["json", "rule", "decimals", "plan"]),
    )
    .action(solve);
}

async function solve(file: string, options: SolveOptions): Promise<void> {
  const { rule = "OWEN", decimals } = options;
  const royaltyRate =
    options.royaltyRate === undefined ? undefined : readRoyaltyRate(options.royaltyRate);
  const outcome = await readSituationFile({
    name: file,
    bytes: await readInput(file),
    ...fileOptionsOf(options),
  });
  // What was guessed or left out often explains a refusal, so it comes first.
  for (const warning of outcome.warnings) tell(`warning: ${warning}`);
  const { situation } = accepted(outcome);
  const game = narrow(new Game(situation), options.coalition);
  if (options.coalitions) return printCoalitions(game);

  const allocation = await withProgressBar((onProgress) =>
    allocate(game, rule, { royaltyRate, onProgress }),
  );
  // The shares come first, because the rest can take long in a large game.
  if (!options.json) await print(sharesReport(game, allocation, rule, decimals));
  await withProgressBar((onProgress) => Promise.resolve(game.essentialPlayers(onProgress)));
  if (!options.json) await print(essentialPlayersReport(game, allocation, decimals));
  const stability = await (options.json ? checkSplit : verdictOn)(
    game.grandCoalition,
    allocation.amounts(),
    {
      allowances: allocation.accuracy.allowances?.(),
    },
  );
  if (options.json) return print(jsonReport(game, allocation, rule, stability, options));
  await print(periodsRead(outcome.reading));
  await print(stabilityReport(allocation, stability, decimals));
  if (options.plan) await print(planReport(game));
}

/** A table leaves room to misread its periods, so the report names them. */
function periodsRead({ layout, periods }: FileReading): string {
  if (layout === "SITUATION") return "";
  const ends = new Set([periods[0], periods[periods.length - 1]]);
  return `\nPeriods read: ${[...ends].map(quote).join(" to ")}\n`;
}

/** The game of the named players alone. `names` is a line of CSV, so a name can hold a comma. */
function narrow(game: Game, names?: string): Game {
  if (names === undefined) return game;
  const members = game.playerIndex().selectOrRefuse(csvParseRows(names).flat(), []);
  if (members.length === 0) {
    throw new Error("--coalition names nobody. Give names, as in --coalition A,B.");
  }
  return new Game(withPlayers(game.situation, members));
}

function printCoalitions(game: Game): Promise<void> {
  return withProgressBar(async (onProgress) => {
    // On a terminal the rows themselves show the progress, and a bar would garble them.
    for (const chunk of coalitionTable(game, process.stdout.isTTY ? () => undefined : onProgress)) {
      await print(chunk);
    }
  });
}
