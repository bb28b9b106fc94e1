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
import { collectSubfields } from "graphql/execution/collectFields.js";
import {
  CHARACTER_PRICE,
  EXTRAS,
  FIELD_PRICE,
  LENGTHS,
  NUMBER_PRICE,
  REVEALS,
  RISK_PRICE,
  type Sizes,
} from "./prices.js";

export function isList(type: GraphQLType): boolean {
  return isListType(getNullableType(type));
}

/** Whether a field's result settles a size, as a game does, or a list of unknown length. */
export function isCheckpoint(coordinate: string, type: GraphQLType): boolean {
  return coordinate in REVEALS || (isList(type) && !(coordinate in LENGTHS));
}

/** The price of one value of the resolving field, with all that is selected on it down to the next checkpoints. */
export function selectionPrice(info: GraphQLResolveInfo, sizes: Sizes): number {
  const { schema, fragments, variableValues } = info;

  function ofValue(type: GraphQLNamedType, nodes: readonly FieldNode[]): number {
    if (isAbstractType(type)) {
      return Math.max(...schema.getPossibleTypes(type).map((one) => ofValue(one, nodes)));
    }
    if (type.name === "String") return NUMBER_PRICE + CHARACTER_PRICE * sizes.nameLength;
    if (!isObjectType(type)) return NUMBER_PRICE;
    const fields = collectSubfields(schema, fragments, variableValues, type, nodes);
    const total = [...fields.values()].reduce((sum, field) => sum + ofField(type, field), 0);
    return Math.max(total, FIELD_PRICE);
  }

  function ofField(parent: GraphQLObjectType, nodes: readonly FieldNode[]): number {
    const [{ name, alias, arguments: given = [] }] = nodes;
    const coordinate = `${parent.name}.${name.value}`;
    const key = CHARACTER_PRICE * (alias?.value.length ?? 0);
    const own = FIELD_PRICE + key + (EXTRAS[coordinate]?.(sizes) ?? 0);
    if (name.value === "__typename") return own;

    const { type } = parent.getFields()[name.value];
    if (isCheckpoint(coordinate, type)) return own + RISK_PRICE;
    const values = (LENGTHS[coordinate]?.(sizes) ?? 1) * ofValue(getNamedType(type), nodes);
    return own + values + (given.length > 0 ? RISK_PRICE : 0);
  }

  return ofValue(getNamedType(info.returnType), info.fieldNodes);
}
