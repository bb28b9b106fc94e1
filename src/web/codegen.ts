// Checks the workbench's operations against schema.graphql, and writes them out with their types.
import fs from "node:fs";
import path from "node:path";
import { codegen } from "@graphql-codegen/core";
import * as typedDocumentNode from "@graphql-codegen/typed-document-node";
import * as typescript from "@graphql-codegen/typescript";
import * as typescriptOperations from "@graphql-codegen/typescript-operations";
import { type DocumentNode, parse } from "graphql";

const WEB = "src/web";
const OUTPUT = `${WEB}/generated/operations.ts`;

const read = (file: string): DocumentNode => parse(fs.readFileSync(file, "utf8"));

const documents = fs
  .readdirSync(WEB, { recursive: true, encoding: "utf8" })
  .filter((file) => path.basename(file) === "operations.graphql")
  .map((file) => path.join(WEB, file))
  .map((location) => ({ location, document: read(location) }));

const source = await codegen({
  filename: OUTPUT,
  schema: read("schema.graphql"),
  documents,
  pluginMap: { typescript, typescriptOperations, typedDocumentNode },
  plugins: [{ typescript: {} }, { typescriptOperations: {} }, { typedDocumentNode: {} }],
  config: {
    scalars: { BigInt: "string", DateTime: "string", Decimal: "string" },
    strictScalars: true,
    avoidOptionals: { field: true },
    enumsAsTypes: true,
    onlyOperationTypes: true,
    skipTypename: true,
    useTypeImports: true,
  },
});

fs.mkdirSync(path.dirname(OUTPUT), { recursive: true });
fs.writeFileSync(OUTPUT, source);
