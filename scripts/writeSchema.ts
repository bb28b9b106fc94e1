// Writes schema.graphql from the code. A test fails while the two differ.
import fs from "node:fs";
import { printedSchema, SCHEMA_FILE } from "./printedSchema.js";

fs.writeFileSync(SCHEMA_FILE, await printedSchema());
