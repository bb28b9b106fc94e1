import { Field, InputType } from "type-graphql";
import { Refusal } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";
import type { FileOutcome } from "../../files/fileReading.js";
import type { Context } from "../context.js";

@InputType({ description: "What a heading in a file means." })
class ColumnInput {
  @Field(() => String, {
    description:
      'A column\'s heading, the name of a series or a sheet, or a place such as "column C". Case does not matter.',
  })
  heading!: string;

  @Field(() => String, {
    description:
      "A heading that is understood, such as player or holding_cost; or ignore; or keep, for a player or period that would be left out.",
  })
  meaning!: string;
}

@InputType({ description: "Picks the rows of a file that have one value in one column." })
class RowFilterInput {
  @Field(() => String, { description: "The column's heading, such as product." })
  heading!: string;

  @Field(() => String, {
    description: "The value, such as Butter. Several for one heading are alternatives.",
  })
  value!: string;
}

@InputType({
  description:
    "A situation as a CSV, XLSX or JSON file. Format and layout are recognised from the content.",
})
export class FileInput {
  @Field(() => String, { description: "The file's name, for messages." })
  name!: string;

  @Field(() => String, { description: "The file's bytes, in Base64." })
  base64!: string;

  @Field(() => String, {
    nullable: true,
    description: '"." or ",". Needed only where the file leaves it open, as 1,250 alone does.',
  })
  decimalMark?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      "A label of the WHATWG Encoding standard, such as windows-1250. Needed only where names come out wrong.",
  })
  encoding?: string | null;

  @Field(() => [ColumnInput], {
    nullable: true,
    description: "What headings mean, where they are not recognised.",
  })
  columns?: ColumnInput[] | null;

  @Field(() => [RowFilterInput], {
    nullable: true,
    description: "Read only the rows with these values, such as one product's.",
  })
  only?: RowFilterInput[] | null;
}

export function readFile(
  { solver }: Context,
  { name, base64, ...options }: FileInput,
): Promise<FileOutcome> {
  // Buffer would skip over what is not Base64, and so misread the file.
  if (/[^\w\s+/=-]/.test(base64) || /=\s*[^=\s]/.test(base64)) {
    const message = `The content of ${quote(name)} is not Base64. Encode the file's bytes, with no "data:" prefix.`;
    throw Refusal.of("INVALID_INPUT", message, ["base64"]);
  }
  return solver.onFileThread("readFile", {
    name,
    bytes: Buffer.from(base64, "base64"),
    ...options,
  });
}
