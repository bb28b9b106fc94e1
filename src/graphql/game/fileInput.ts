import { Field, InputType } from "type-graphql";
import { Refusal } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";
import type { ParsedSituation } from "../../situation/parseSituation.js";
import type { Context } from "../context.js";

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
}

export function readFile(
  { solver }: Context,
  { name, base64, decimalMark }: FileInput,
): Promise<ParsedSituation> {
  // Buffer would skip over what is not Base64, and so misread the file.
  if (/[^\w\s+/=-]/.test(base64) || /=\s*[^=\s]/.test(base64)) {
    const message = `The content of ${quote(name)} is not Base64. Encode the file's bytes, with no "data:" prefix.`;
    throw Refusal.of("INVALID_INPUT", message, ["base64"]);
  }
  return solver.onFileThread("readFile", {
    name,
    bytes: Buffer.from(base64, "base64"),
    decimalMark,
  });
}
