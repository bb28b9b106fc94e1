import { Arg, Ctx, Field, FieldResolver, Int, ObjectType, Resolver, Root } from "type-graphql";
import { judgedSplit } from "../../compute/judgedSplit.js";
import type { Agreement, ScenarioVersion } from "../../db/database.js";
import { Refusal } from "../../errors/refusal.js";
import type { FileFormat } from "../../files/writeSituationFile.js";
import type { ShownSplit } from "../../files/xlsx/resultSheets.js";
import { readRoyaltyRate } from "../../game/rules/royalty.js";
import { type AllocationRule, RULES } from "../../game/rules/rules.js";
import { agreedStatement } from "../../scenarios/agreements.js";
import { refuseMissing } from "../../scenarios/workspace.js";
import { DECIMALS, readDecimals } from "../common/rounding.js";
import { DecimalScalar } from "../common/scalars.js";
import type { Context } from "../context.js";
import { AllocationRuleEnum, FileFormatEnum } from "../game/enums.js";
import { chargeForVersions, savedGame } from "../game/gameSources.js";
import { ROYALTY_RATE } from "../game/inputs.js";
import { AgreementType } from "./agreementTypes.js";
import { VersionType } from "./types.js";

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
    @Arg("royaltyRate", () => DecimalScalar, ROYALTY_RATE) rate: string | number,
    @Arg("rule", () => AllocationRuleEnum, {
      nullable: true,
      description: "How a workbook splits the cost; by default OWEN.",
    })
    chosenRule?: AllocationRule | null,
    @Arg("decimals", () => Int, DECIMALS) decimals?: number | null,
  ): Promise<FileType> {
    await chargeForVersions(context, version);
    if (chosenRule == null && decimals == null) return fileOf(context, version, format);
    if (format !== "XLSX") {
      const message = `A ${format} file has the numbers only, and no split. Ask for XLSX, or leave out the rule and decimals.`;
      throw Refusal.of("INVALID_INPUT", message, ["format"]);
    }
    const rule = chosenRule ?? "OWEN";
    const royaltyRate = RULES[rule].takesRoyaltyRate ? String(readRoyaltyRate(rate)) : null;
    const terms = { rule, royaltyRate, decimals: readDecimals(decimals) };
    const { statement, warnings } = await judgedSplit(
      context.solver,
      (await savedGame(context, version)).game,
      terms,
    );
    const split = {
      statement,
      caption: `(${ruleInWords(rule, royaltyRate)})`,
      notes: warnings,
      isAgreed: false,
    };
    return fileOf(context, version, format, split, `-${fileStem(rule.toLowerCase())}`);
  }
}

@Resolver(() => AgreementType)
export class AgreementExportResolver {
  @FieldResolver(() => FileType, {
    nullable: true,
    description: "A workbook with the version's numbers, and this agreement's lines and prices.",
  })
  async export(@Root() agreement: Agreement, @Ctx() context: Context): Promise<FileType> {
    const { workspace } = context;
    const { createdAt, withdrawnAt, isStable, note } = agreement;
    const version = await workspace.requireVersion(agreement.versionId, []);
    await chargeForVersions(context, version);
    const day = (date: Date): string => date.toISOString().slice(0, 10);
    const rule = ruleInWords(
      agreement.rule as AllocationRule,
      agreement.royaltyRate?.toFixed() ?? null,
    );
    const split = {
      statement: await agreedStatement(workspace, agreement),
      caption: `agreed on ${day(createdAt)}${withdrawnAt ? `, withdrawn on ${day(withdrawnAt)}` : ""} (${rule})`,
      notes: [
        ...(note ? [`Note: "${note}".`] : []),
        ...(isStable ? [] : [`This split ${isStable === null ? "may be" : "is"} unstable.`]),
      ],
      isAgreed: true,
    };
    return fileOf(context, version, "XLSX", split, withdrawnAt ? "-withdrawn" : "-agreement");
  }
}

async function fileOf(
  context: Context,
  version: ScenarioVersion,
  format: FileFormat,
  split?: ShownSplit,
  suffix = "",
): Promise<FileType> {
  const scenario =
    (await context.workspace.scenario(version.scenarioId)) ?? refuseMissing("scenario", []);
  const { situation } = (await savedGame(context, version)).game;
  const { extension, mediaType, bytes } = await context.solver.onFileThread("writeFile", {
    situation,
    format,
    split,
  });
  return {
    name: `${fileStem(scenario.name)}-v${version.number}${suffix}.${extension}`,
    mediaType,
    base64: Buffer.from(bytes).toString("base64"),
  };
}

function ruleInWords(rule: AllocationRule, royaltyRate: string | null): string {
  return RULES[rule].title + (royaltyRate === null ? "" : `, at a rate of ${royaltyRate}`);
}

/** Letters and digits, so that a scenario's name can be no path and no option. */
function fileStem(name: string): string {
  return [...(name.match(/[\p{L}\p{M}\p{N}]+/gu)?.join("-") ?? "scenario")].slice(0, 60).join("");
}
