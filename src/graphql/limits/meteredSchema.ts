import {
  defaultFieldResolver,
  getNamedType,
  type GraphQLEnumType,
  type GraphQLField,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isEnumType,
  isInputObjectType,
  isIntrospectionType,
  isObjectType,
} from "graphql";
import type { Context } from "../context.js";
import { isCheckpoint, isList, selectionCost } from "./selectionCost.js";
import { NO_SIZES, NUMBER_WEIGHT, type Sizes, sizesIn, SIZING_FIELDS } from "./weights.js";

type Field = GraphQLField<unknown, Context>;
type Path = GraphQLResolveInfo["path"];

/** The sizes that each checkpoint found, for the checkpoints below it. */
const sizesByPath = new WeakMap<Path, Sizes>();

/**
 * Counts each answer toward its request's query cost, before the answer is built.
 *
 * A checkpoint is a field whose result settles a size: a game, or a list of unknown length. Once it
 * has resolved, everything selected below it, down to the next checkpoints, is weighed at the real
 * sizes and charged to the request's cost meter. So a new list is covered without anyone listing it.
 */
export function withCostMeter(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (isEnumType(type)) shortenInput(type);
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values<Field>(type.getFields())) {
      const coordinate = `${type.name}.${field.name}`;
      if (isCheckpoint(coordinate, field.type)) chargeForSelection(coordinate, field);
      const takesBulk = field.args.some(
        ({ type }) => isList(type) || isInputObjectType(getNamedType(type)),
      );
      if (takesBulk) chargeForArguments(field);
    }
  }
  return schema;
}

function chargeForSelection(coordinate: string, field: Field): void {
  const resolve = field.resolve ?? defaultFieldResolver;
  field.resolve = async (source, args, context, info) => {
    const result: unknown = await resolve(source, args, context, info);
    const count = Array.isArray(result) ? result.length : Number(result != null);
    if (count === 0) return result;
    const sizes = {
      ...sizesAbove(info.path),
      ...(SIZING_FIELDS.has(coordinate) && sizesIn(result)),
    };
    sizesByPath.set(info.path, sizes);
    await context.costMeter.charge(count * selectionCost(info, sizes));
    return result;
  };
}

/** Charges for arguments at each use, as one large variable can be passed to a hundred aliases. */
function chargeForArguments(field: Field): void {
  const resolve = field.resolve ?? defaultFieldResolver;
  field.resolve = async (source, args, context, info) => {
    await context.costMeter.charge(argumentCost(args));
    return resolve(source, args, context, info);
  };
}

/** Truncates enum inputs: graphql-js takes 32 bytes per character to suggest a spelling. */
function shortenInput(type: GraphQLEnumType): void {
  const parse = type.parseValue.bind(type);
  type.parseValue = (value): unknown =>
    parse(typeof value === "string" ? value.slice(0, 100) : typeof value);
}

function sizesAbove(path: Path | undefined): Sizes {
  return path ? (sizesByPath.get(path) ?? sizesAbove(path.prev)) : NO_SIZES;
}

function argumentCost(value: unknown): number {
  if (typeof value === "string") return NUMBER_WEIGHT / 4 + value.length / 100;
  if (typeof value !== "object" || value === null) return NUMBER_WEIGHT / 4;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return parts.reduce<number>((sum, part) => sum + argumentCost(part), NUMBER_WEIGHT);
}
