import { Arg, Ctx, Field, FieldResolver, ObjectType, Resolver, Root } from "type-graphql";
import type { ScenarioVersion } from "../../db/database.js";
import type { FileFormat } from "../../files/writeSituationFile.js";
import { refuseMissing } from "../../scenarios/workspace.js";
import { describedEnum } from "../common/describedEnum.js";
import type { Context } from "../context.js";
import { chargeForVersions, savedGame } from "../game/gameSources.js";
import { VersionType } from "./types.js";

const FileFormatEnum = describedEnum<FileFormat>(
  "FileFormat",
  "A kind of file. Each imports again to the identical situation.",
  {
    CSV: "A row per player and series, and a column per period.",
    XLSX: "A workbook with the numbers, and sheets of results that import ignores.",
    JSON: "In the shape of SituationInput.",
  },
);

@ObjectType("File", { description: "A file to download." })
class FileType {
  @Field(() => String, { description: "A name that is safe to save it under." })
  name!: string;

  @Field(() => String, { description: "Such as text/csv." })
  mediaType!: string;

  @Field(() => String, { description: "The file's bytes, in Base64." })
  base64!: string;
}

@Resolver(() => VersionType)
export class ExportResolver {
  @FieldResolver(() => FileType, { nullable: true, description: "This version as a file." })
  async export(
    @Root() version: ScenarioVersion,
    @Ctx() context: Context,
    @Arg("format", () => FileFormatEnum, { description: "The kind of file." }) format: FileFormat,
  ): Promise<FileType> {
    const scenario =
      (await context.workspace.scenario(version.scenarioId)) ?? refuseMissing("scenario", []);
    await chargeForVersions(context, version);
    const { situation } = (await savedGame(context, version)).game;
    const { extension, mediaType, bytes } = await context.solver.onFileThread("writeFile", {
      situation,
      format,
    });
    return {
      name: `${fileStem(scenario.name)}-v${version.number}.${extension}`,
      mediaType,
      base64: Buffer.from(bytes).toString("base64"),
    };
  }
}

/** Letters and digits, so that a scenario's name can be no path and no option. */
function fileStem(name: string): string {
  return [...(name.match(/[\p{L}\p{M}\p{N}]+/gu)?.join("-") ?? "scenario")].slice(0, 60).join("");
}
