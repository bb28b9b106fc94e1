import { GraphQLError, GraphQLScalarType, Kind } from "graphql";
import { GraphQLDateTimeISO } from "graphql-scalars";
import { Prisma } from "../../db/database.js";

const NOT_A_DECIMAL = 'A Decimal is a number or a string, such as 12.5 or "12.5".';

/** Passes any string or number on, so that the validator can name the player and period of a bad one. */
export const DecimalScalar = new GraphQLScalarType<string | number, string>({
  name: "Decimal",
  description:
    'An exact decimal. Results are strings in plain notation without trailing zeros: "12.5", "0", "-3". ' +
    'Inputs may be strings or numbers; both 12.5 and "12.5" mean exactly twelve and a half. ' +
    'Only a capacity or a purchase cost can be "Infinity", which means no limit, or that the firm cannot buy.',
  serialize: (value) => (value instanceof Prisma.Decimal ? value.toFixed() : String(value)),
  parseValue(value) {
    if (typeof value === "string" || typeof value === "number") return value;
    throw new GraphQLError(NOT_A_DECIMAL);
  },
  parseLiteral(node) {
    if (node.kind === Kind.STRING || node.kind === Kind.INT || node.kind === Kind.FLOAT) {
      return node.value;
    }
    throw new GraphQLError(NOT_A_DECIMAL, { nodes: node });
  },
});

export const BigIntScalar = new GraphQLScalarType({
  name: "BigInt",
  description: "A whole number of any size, as a string.",
  serialize: String,
});

export const DateTimeScalar = new GraphQLScalarType({
  ...GraphQLDateTimeISO.toConfig(),
  name: "DateTime",
  description: "An instant in ISO 8601, in UTC, such as 2027-01-31T09:30:00.000Z.",
});
