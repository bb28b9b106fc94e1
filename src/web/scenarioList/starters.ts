import examples from "../../../examples/index.json";
import long from "../../../examples/templates/long.csv?url";
import json from "../../../examples/templates/situation.json?url";
import wide from "../../../examples/templates/wide.csv?url";
import workbook from "../../../examples/templates/workbook.xlsx?url";

/** What a new scenario is made from. */
export interface Source {
  readonly file: File;
  readonly name: string;
  readonly description: string;
}

const contents = import.meta.glob<string>("./*.json", {
  base: "../../../examples",
  query: "?raw",
  import: "default",
  eager: true,
});

export const EXAMPLES: readonly Source[] = examples.map(({ file, name, description }) => ({
  file: new File([contents[`./${file}`]], file),
  name,
  description,
}));

export const TEMPLATES = [
  { url: workbook, file: "workbook.xlsx", layout: "Excel, a sheet per series" },
  { url: wide, file: "wide.csv", layout: "CSV, a column per period" },
  { url: long, file: "long.csv", layout: "CSV, a row per period" },
  { url: json, file: "situation.json", layout: "JSON" },
];
