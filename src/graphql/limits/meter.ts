import {
  defaultFieldResolver,
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isAbstractType,
  isEnumType,
  type GraphQLEnumType,
  isInputObjectType,
  isIntrospectionType,
  isLeafType,
  isListType,
  isObjectType,
} from "graphql";
import { collectSubfields } from "graphql/execution/collectFields.js";
import type { Context } from "../context.js";
import {
  CHARACTER_PRICE,
  EXTRAS,
  FIELD_PRICE,
  LENGTHS,
  NO_SIZES,
  NUMBER_PRICE,
  REVEALS,
  RISK_PRICE,
  type Sizes,
} from "./prices.js";

type Field = GraphQLField<unknown, Context>;
type Path = GraphQLResolveInfo["path"];

/** The sizes that each checkpoint found, for the checkpoints below it. */
const sizesByPath = new WeakMap<Path, Sizes>();

/**
 * Makes every request pay for its answer before that is built.
 *
 * A checkpoint is a field whose result settles a size: a game, or a list of unknown length. Once it
 * has resolved, everything selected below it, down to the next checkpoints, is priced at the real
 * sizes and charged to the request's budget. So a new list is covered without anyone listing it.
 */
export function meter(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (isEnumType(type)) shortenInput(type);
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values<Field>(type.getFields())) {
      const coordinate = `${type.name}.${field.name}`;
      if (isCheckpoint(coordinate, field)) chargeForSelection(coordinate, field);
      if (field.args.some(({ type }) => isList(type) || isInputObjectType(getNamedType(type))))
        chargeForArguments(field);
    }
  }
  return schema;
}

function isList(type: Parameters<typeof getNullableType>[0]): boolean {
  return isListType(getNullableType(type));
}

function isCheckpoint(coordinate: string, field: Field): boolean {
  return coordinate in REVEALS || (isList(field.type) && !(coordinate in LENGTHS));
}

function chargeForSelection(coordinate: string, field: Field): void {
  const resolve = field.resolve ?? defaultFieldResolver;
  field.resolve = async (source, args, context, info) => {
    const result: unknown = await resolve(source, args, context, info);
    const count = Array.isArray(result) ? result.length : Number(result != null);
    if (count === 0) return result;
    const sizes = { ...sizesAbove(info.path), ...REVEALS[coordinate]?.(result as never) };
    sizesByPath.set(info.path, sizes);
    await context.budget.spend(
      count * itemPrice(getNamedType(field.type), info.fieldNodes, sizes, info),
    );
    return result;
  };
}

/** One large variable can be passed to a hundred aliases, and each would read it again. */
function chargeForArguments(field: Field): void {
  const resolve = field.resolve ?? defaultFieldResolver;
  field.resolve = async (source, args, context, info) => {
    await context.budget.spend(argumentPrice(args));
    return resolve(source, args, context, info);
  };
}

/** To suggest a spelling for a wrong enum value, graphql-js takes 32 bytes for each of its characters. */
function shortenInput(type: GraphQLEnumType): void {
  const parse = type.parseValue.bind(type);
  type.parseValue = (value): unknown =>
    parse(typeof value === "string" ? value.slice(0, 100) : typeof value);
}

function sizesAbove(path: Path | undefined): Sizes {
  return path ? (sizesByPath.get(path) ?? sizesAbove(path.prev)) : NO_SIZES;
}

/** The price of one value of `type`, with all that `nodes` select on it. */
function itemPrice(
  type: GraphQLNamedType,
  nodes: readonly FieldNode[],
  sizes: Sizes,
  info: GraphQLResolveInfo,
): number {
  if (type.name === "String") return NUMBER_PRICE + CHARACTER_PRICE * sizes.nameLength;
  if (isLeafType(type)) return NUMBER_PRICE;
  const { schema, fragments, variableValues } = info;
  if (isAbstractType(type))
    return Math.max(
      ...schema.getPossibleTypes(type).map((one) => itemPrice(one, nodes, sizes, info)),
    );
  if (!isObjectType(type)) return 0;

  let price = 0;
  for (const selected of collectSubfields(
    schema,
    fragments,
    variableValues,
    type,
    nodes,
  ).values()) {
    const [{ name, alias, arguments: given = [] }] = selected;
    const coordinate = `${type.name}.${name.value}`;
    const field = type.getFields()[name.value] as Field | undefined;
    const paysLater = field && isCheckpoint(coordinate, field);
    price +=
      FIELD_PRICE +
      CHARACTER_PRICE * (alias?.value.length ?? 0) +
      (EXTRAS[coordinate]?.(sizes) ?? 0);
    if (paysLater || given.length > 0) price += RISK_PRICE;
    if (!field || paysLater) continue;
    price +=
      (LENGTHS[coordinate]?.(sizes) ?? 1) *
      itemPrice(getNamedType(field.type), selected, sizes, info);
  }
  return Math.max(price, FIELD_PRICE);
}

function argumentPrice(value: unknown): number {
  if (typeof value === "string") return NUMBER_PRICE / 4 + value.length / 100;
  if (typeof value !== "object" || value === null) return NUMBER_PRICE / 4;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return parts.reduce<number>((sum, part) => sum + argumentPrice(part), NUMBER_PRICE);
}
