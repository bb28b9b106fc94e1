import examples from "../../../examples/index.json";
import long from "../../../examples/templates/long.csv?url";
import json from "../../../examples/templates/situation.json?url";
import wide from "../../../examples/templates/wide.csv?url";
import workbook from "../../../examples/templates/workbook.xlsx?url";
import type { SituationInput } from "../generated/operations";

export interface Example {
  readonly name: string;
  readonly description: string;
  readonly situation: SituationInput;
}

const situations = import.meta.glob<SituationInput>("./*.json", {
  base: "../../../examples",
  import: "default",
  eager: true,
});

/** Last first, as a new server lists them. */
export const EXAMPLES: readonly Example[] = examples
  .toReversed()
  .map(({ file, ...example }) => ({ ...example, situation: situations[`./${file}`] }));

export const TEMPLATES = [
  { url: workbook, file: "workbook.xlsx", layout: "Excel, a sheet per series" },
  { url: wide, file: "wide.csv", layout: "CSV, a column per period" },
  { url: long, file: "long.csv", layout: "CSV, a row per period" },
  { url: json, file: "situation.json", layout: "JSON" },
];
