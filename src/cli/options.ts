import { InvalidArgumentError, Option } from "commander";

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

/** An option that takes one of an enum's values, in any case. */
export function enumOption(flags: string, description: string, values: readonly string[]): Option {
  const choices = values.map((value) => value.toLowerCase());
  return new Option(flags, description).choices(choices).argParser((text) => {
    if (choices.includes(text.toLowerCase())) return text.toUpperCase();
    throw new InvalidArgumentError(`Choose from ${choices.join(", ")}.`);
  });
}

export function decimalMarkOption(): Option {
  return new Option(
    "--decimal-mark <mark>",
    "where the file leaves it open, as 1,250 alone does",
  ).choices([".", ","]);
}

export const FILE_ARGUMENT = ["<file>", "CSV, XLSX or JSON; - for standard input"] as const;
