import { registerEnumType } from "type-graphql";

/** Registers an enum with a description for each value. `internal` gives a value's form in our code. */
export function describedEnum<Value extends string>(
  name: string,
  description: string,
  descriptions: Record<Value, string>,
  internal?: Record<Value, string>,
): object {
  const entries = Object.entries<string>(descriptions);
  const values = internal ?? Object.fromEntries(entries.map(([value]) => [value, value]));
  const valuesConfig = Object.fromEntries(
    entries.map(([value, text]) => [value, { description: text }]),
  );
  registerEnumType<Record<string, string>>(values, { name, description, valuesConfig });
  return values;
}
