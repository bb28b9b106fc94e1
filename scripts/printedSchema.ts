import { lexicographicSortSchema, printSchema } from "graphql";
import { format } from "prettier";
import { schema } from "../src/graphql/schema.js";

export const SCHEMA_FILE = new URL("../schema.graphql", import.meta.url);

export function printedSchema(): Promise<string> {
  const header = "# Generated from src/graphql by `npm run schema`.\n\n";
  return format(header + printSchema(lexicographicSortSchema(schema)), {
    parser: "graphql",
    printWidth: 100,
  });
}
