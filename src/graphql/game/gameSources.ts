import type { ScenarioVersion } from "../../db/database.js";
import { Problems } from "../../errors/problems.js";
import { accepted } from "../../files/fileReading.js";
import { applyEdits, countScaledValues, type EditedSituation } from "../../scenarios/edits.js";
import { type ParsedSituation, parseSituation } from "../../situation/parseSituation.js";
import type { Situation } from "../../situation/situation.js";
import { requireOneOf } from "../common/oneOf.js";
import type { Context } from "../context.js";
import type { EditsInput } from "./editInputs.js";
import { type FileInput, readFile } from "./fileInput.js";
import type { SituationInput } from "./inputs.js";
import type { GameType } from "./types.js";

export async function savedGame(
  { costMeter, workspace, solver }: Context,
  version: ScenarioVersion,
): Promise<GameType> {
  costMeter.admitGame(version.id, sizeOf(version));
  const game = await workspace.game(version);
  solver.versionIds.set(game, version.id);
  return { game };
}

/** Charges for work that goes through every number of these versions. One that is missing costs nothing. */
export async function chargeForVersions(
  { costMeter }: Context,
  ...versions: (ScenarioVersion | null)[]
): Promise<void> {
  await costMeter.charge(
    versions.reduce((sum, version) => sum + (version ? sizeOf(version) : 0), 0),
  );
}

function sizeOf({ playerCount, periodCount }: ScenarioVersion): number {
  return playerCount * periodCount;
}

interface Content {
  readonly situation?: SituationInput | null;
  readonly file?: FileInput | null;
}

/** Reads whichever of the arguments `situation` and `file` was given. */
export async function readContent(context: Context, content: Content): Promise<ParsedSituation> {
  requireOneOf(content, ["situation", "file"]);
  const { situation, file } = content;
  const parsed = await (situation
    ? new Problems().finishWith(() => parseSituation(situation), ["situation"])
    : new Problems().finishWith(
        async () => accepted(await readFile(context, file as FileInput)),
        ["file"],
      ));
  // A small workbook, or a short list of costs, can hold a large situation.
  await context.costMeter.charge(parsed.situation.demand.length);
  return parsed;
}

/** Applies the argument `edits`. */
export async function readEdits(
  { costMeter }: Context,
  situation: Situation,
  edits: EditsInput,
): Promise<EditedSituation> {
  await costMeter.charge(situation.demand.length / 2 + countScaledValues(situation, edits));
  return new Problems().finishWith(() => applyEdits(situation, edits), ["edits"]);
}
