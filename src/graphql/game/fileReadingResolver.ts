import { Arg, Ctx, Field, ObjectType, Query, Resolver } from "type-graphql";
import { Problems } from "../../errors/problems.js";
import type { FileLocation } from "../../errors/refusal.js";
import {
  type FileLayout,
  type FileReading,
  type HeadingReading,
  MEANINGS,
  type Omission,
} from "../../files/fileReading.js";
import { describedEnum } from "../common/describedEnum.js";
import { FileLocationType, UserError } from "../common/payloads.js";
import type { Context } from "../context.js";
import { FileFormatEnum } from "./enums.js";
import { FileInput, readFile } from "./fileInput.js";

const FileLayoutEnum = describedEnum<FileLayout>("FileLayout", "How a file arranges its demand.", {
  LONG: "A row for each player and period, and a column for each series.",
  WIDE: "A column for each period.",
  TIDY: "A row for each value, with its player, period and series.",
  PLAYERS_AS_COLUMNS: "A column for each player, and the periods in rows.",
  TABLE_PER_SERIES: "A sheet or a table for each series.",
  TABLE_PER_PLAYER: "A sheet or a table for each player.",
  SITUATION: "JSON in the shape of SituationInput.",
});

@ObjectType({ description: "A heading in a file, and what it was taken for." })
class FileHeading implements HeadingReading {
  @Field(() => String, { description: "As it is written. Empty if the column has none." })
  heading!: string;

  @Field(() => FileLocationType, { description: "Where it stands." })
  location!: FileLocation;

  @Field(() => String, {
    nullable: true,
    description: "One of the reading's meanings; null if it has none of them.",
  })
  meaning?: string;

  @Field(() => String, {
    nullable: true,
    description: "The player, if the column holds one player's values.",
  })
  player?: string;

  @Field(() => String, {
    nullable: true,
    description: "The period, if the column holds one period's values.",
  })
  period?: string;

  @Field(() => Boolean, { description: "False if what it heads is left out." })
  isRead!: boolean;

  @Field(() => [String], {
    description:
      "The first 50 different cells, unless the column holds a series. FileInput.only picks among them.",
  })
  values!: readonly string[];

  @Field(() => Boolean, {
    description:
      "Whether the file was refused because it has the same player and period for several of these values, such as products.",
  })
  tellsRowsApart!: boolean;
}

@ObjectType({ description: "A part of a file that is not part of the situation." })
class FileOmission implements Omission {
  @Field(() => String, { description: 'What it was taken for, in the plural, such as "totals".' })
  reason!: string;

  @Field(() => String, { description: "Its heading, its name or its first cell." })
  text!: string;

  @Field(() => FileLocationType, { description: "Where it stands." })
  location!: FileLocation;
}

@ObjectType("FileReading", {
  description: "How a file is read. If it is refused, this has what was known by then.",
})
class FileReadingType implements FileReading {
  @Field(() => FileFormatEnum, { nullable: true, description: "Null if it is none of these." })
  format?: FileReading["format"];

  @Field(() => String, { nullable: true, description: "Of a text file, such as utf-8." })
  encoding?: string;

  @Field(() => FileLayoutEnum, { nullable: true, description: "Null if no demand was found." })
  layout?: FileLayout;

  @Field(() => [FileHeading], {
    description: "The first 200 columns, those of the tables that are read first.",
  })
  columns!: HeadingReading[];

  @Field(() => [FileHeading], {
    description:
      "The cells, titles and names of sheets that stand where a series is named. FileInput.columns maps them too.",
  })
  seriesNames!: HeadingReading[];

  @Field(() => [String], { description: "What FileInput.columns can say that a heading means." })
  meanings!: readonly string[];

  @Field(() => [[String]], { description: "The header and the first five rows, as text." })
  rows!: FileReading["rows"];

  @Field(() => [String], { description: "The players' names, in order." })
  players!: readonly string[];

  @Field(() => [String], { description: "The periods' labels, from the first to the last." })
  periods!: readonly string[];

  @Field(() => [FileOmission], {
    description: "The first 200 rows, columns and sheets that are left out.",
  })
  leftOut!: Omission[];

  @Field(() => [String], { description: "What was guessed or left out, or deserves a look." })
  warnings!: readonly string[];

  @Field(() => [UserError], {
    description:
      "Why the file would be refused; empty if it would not. A field that names an option of FileInput is the way out.",
  })
  userErrors!: UserError[];
}

@Resolver()
export class FileReadingResolver {
  @Query(() => FileReadingType, {
    nullable: true,
    description: "How a file would be read, or why it would not be. Nothing is saved.",
  })
  async fileReading(
    @Ctx() context: Context,
    @Arg("file", () => FileInput, { description: "The file, with any options." }) file: FileInput,
  ): Promise<FileReadingType> {
    const { reading, warnings, problems } = await new Problems().finishWith(
      () => readFile(context, file),
      ["file"],
    );
    await context.costMeter.charge(reading.players.length * reading.periods.length);
    const userErrors = problems.map((problem) => ({
      ...problem,
      field: ["file", ...problem.field.map(String)],
    }));
    return { ...reading, meanings: MEANINGS, warnings, userErrors };
  }
}
