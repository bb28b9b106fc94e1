import fs from "node:fs";
import {
  buildSchema,
  findBreakingChanges,
  isIntrospectionType,
  isSpecifiedScalarType,
  parse,
} from "graphql";
import { collectSubfields } from "graphql/execution/collectFields.js";
import { describe, expect, it } from "vitest";
import { printedSchema, SCHEMA_FILE } from "../../scripts/printedSchema.js";
import { EXTRA_WEIGHTS, LIST_LENGTHS, SIZING_FIELDS } from "../../src/graphql/limits/weights.js";
import { schema } from "../../src/graphql/schema.js";

describe("the schema", () => {
  it("is what schema.graphql says (if not: npm run schema)", async () => {
    expect(fs.readFileSync(SCHEMA_FILE, "utf8")).toBe(await printedSchema());
  });

  it("keeps everything that has been released", () => {
    const released = buildSchema(
      fs.readFileSync(new URL("released.graphql", import.meta.url), "utf8"),
    );
    expect(findBreakingChanges(released, schema)).toEqual([]);
  });

  it("describes every type, field, argument and enum value", () => {
    const types = Object.values(schema.getTypeMap()).filter(
      (type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type),
    );
    const undescribed = types.flatMap((type) => {
      const parts = Object.values(type.getFields?.() ?? type.getValues?.() ?? {});
      return [type, ...parts, ...parts.flatMap((part) => part.args ?? [])]
        .filter((item) => !item.description)
        .map((item) => `${type.name}: ${item.name}`);
    });
    expect(undescribed).toEqual([]);
  });

  it("has every field that the tables of query cost name", () => {
    const unknown = [
      ...Object.keys({ ...EXTRA_WEIGHTS, ...LIST_LENGTHS }),
      ...SIZING_FIELDS,
    ].filter((coordinate) => {
      const [type, field] = coordinate.split(".");
      return !schema.getType(type)?.getFields()[field];
    });
    expect(unknown).toEqual([]);
  });
});

it("collects fields with the internal function of graphql-js as the cost meter expects", () => {
  const [query, fragment] = parse(`
    { game { a: warnings a: warnings periods @skip(if: $no) { label } ...F ... on Player { name } } }
    fragment F on Game { players { name } }`).definitions;
  const fields = collectSubfields(
    schema,
    { F: fragment },
    { no: true },
    schema.getType("Game"),
    query.selectionSet.selections,
  );
  expect([...fields].map(([key, nodes]) => [key, nodes.length])).toEqual([
    ["a", 2],
    ["players", 1],
  ]);
});
