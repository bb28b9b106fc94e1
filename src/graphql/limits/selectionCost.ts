import {
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLType,
  isAbstractType,
  isListType,
  isObjectType,
} from "graphql";
// Not public, but the one way to see just the fields that will run. schema.test.ts pins it.
import { collectSubfields } from "graphql/execution/collectFields.js";
import {
  CHARACTER_WEIGHT,
  EXTRA_WEIGHTS,
  FALLIBLE_WEIGHT,
  FIELD_WEIGHT,
  LIST_LENGTHS,
  NUMBER_WEIGHT,
  type Sizes,
  SIZING_FIELDS,
} from "./weights.js";

export function isList(type: GraphQLType): boolean {
  return isListType(getNullableType(type));
}

/** Whether a field's result settles a size, as a game does, or a list of unknown length. */
export function isCheckpoint(coordinate: string, type: GraphQLType): boolean {
  return SIZING_FIELDS.has(coordinate) || (isList(type) && !(coordinate in LIST_LENGTHS));
}

/** The query cost of one value of the resolving field, with all that is selected on it down to the next checkpoints. */
export function selectionCost(info: GraphQLResolveInfo, sizes: Sizes): number {
  const { schema, fragments, variableValues } = info;

  function ofValue(type: GraphQLNamedType, nodes: readonly FieldNode[]): number {
    if (isAbstractType(type)) {
      return Math.max(...schema.getPossibleTypes(type).map((one) => ofValue(one, nodes)));
    }
    if (type.name === "String") return NUMBER_WEIGHT + CHARACTER_WEIGHT * sizes.nameLength;
    if (!isObjectType(type)) return NUMBER_WEIGHT;
    const fields = collectSubfields(schema, fragments, variableValues, type, nodes);
    const total = [...fields.values()].reduce((sum, field) => sum + ofField(type, field), 0);
    return Math.max(total, FIELD_WEIGHT);
  }

  function ofField(parent: GraphQLObjectType, nodes: readonly FieldNode[]): number {
    const [{ name, alias, arguments: given = [] }] = nodes;
    const coordinate = `${parent.name}.${name.value}`;
    const key = CHARACTER_WEIGHT * (alias?.value.length ?? 0);
    const own = FIELD_WEIGHT + key + (EXTRA_WEIGHTS[coordinate]?.(sizes) ?? 0);
    if (name.value === "__typename") return own;

    const { type } = parent.getFields()[name.value];
    if (isCheckpoint(coordinate, type)) return own + FALLIBLE_WEIGHT;
    const values = (LIST_LENGTHS[coordinate]?.(sizes) ?? 1) * ofValue(getNamedType(type), nodes);
    return own + values + (given.length > 0 ? FALLIBLE_WEIGHT : 0);
  }

  return ofValue(getNamedType(info.returnType), info.fieldNodes);
}
