import { type Command, InvalidArgumentError, Option } from "commander";
import type { FileOptions } from "../files/readSituationFile.js";
import { MAX_DECIMALS } from "../game/allocation.js";
import { DEFAULT_ROYALTY_RATE } from "../game/rules/royalty.js";
import { ALLOCATION_RULES, type AllocationRule, RULES } from "../game/rules/rules.js";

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

/** What `addSplitOptions` gives. */
export interface SplitFlags {
  readonly rule?: AllocationRule;
  readonly royaltyRate?: string;
  readonly decimals?: number;
}

export function addSplitOptions(command: Command): Command {
  return command
    .addOption(enumOption("--rule <rule>", "how to split, by default owen", ALLOCATION_RULES))
    .option(
      "--royalty-rate <rate>",
      `for the royalty rule, from 0 to 1 (default: ${String(DEFAULT_ROYALTY_RATE)})`,
    )
    .option(
      "--decimals <places>",
      "round so that the shares still add up",
      wholeNumber(0, MAX_DECIMALS),
    )
    .hook("preAction", () => {
      const { rule, royaltyRate } = command.opts<SplitFlags>();
      if (royaltyRate !== undefined && !(rule && RULES[rule].takesRoyaltyRate)) {
        throw new Error("--royalty-rate is for one rule only. Add --rule royalty.");
      }
    });
}

/** What `addFileOptions` gives. */
export interface FileFlags {
  readonly decimalMark?: string;
  readonly encoding?: string;
  readonly column?: [string, string][];
  readonly only?: [string, string][];
}

/** Adds the file to read, and the options that say what it leaves open. */
export function addFileOptions(command: Command): Command {
  return command
    .argument("<file>", "CSV, XLSX or JSON; - for standard input")
    .addOption(
      new Option(
        "--decimal-mark <mark>",
        "where the file leaves it open, as 1,250 alone does",
      ).choices([".", ","]),
    )
    .option("--encoding <name>", "where names come out wrong, such as windows-1250")
    .option(
      "--column <heading=meaning>",
      "what a heading means, such as Werk=player or Notes=ignore; repeatable",
      pairs(/^(.+)=([^=]+)$/s),
    )
    .option(
      "--only <heading=value>",
      "read only these rows, such as product=Butter; repeatable",
      pairs(/^([^=]+)=(.*)$/s),
    );
}

export function fileOptionsOf({ decimalMark, encoding, column, only }: FileFlags): FileOptions {
  return {
    decimalMark,
    encoding,
    columns: column?.map(([heading, meaning]) => ({ heading, meaning })),
    only: only?.map(([heading, value]) => ({ heading, value })),
  };
}

function pairs(
  pattern: RegExp,
): (text: string, earlier?: [string, string][]) => [string, string][] {
  return (text, earlier = []) => {
    const [, first, second] = pattern.exec(text) ?? [];
    if (!first) throw new InvalidArgumentError('Give two parts with "=" between them.');
    return [...earlier, [first, second]];
  };
}
