import { defaultFieldResolver, type GraphQLField, type GraphQLSchema } from "graphql";
import type { Context } from "../context.js";

/**
 * Lets a request that proves large start again on another thread. A query can simply run twice, but a
 * mutation must not, and an update cannot. So their results are kept, and used the second time.
 */
export function resumable(schema: GraphQLSchema): GraphQLSchema {
  for (const type of [schema.getMutationType(), schema.getSubscriptionType()]) {
    for (const field of Object.values<GraphQLField<unknown, Context>>(type?.getFields() ?? {})) {
      const resolve = field.resolve ?? defaultFieldResolver;
      const isChange = type === schema.getMutationType();
      field.resolve = async (source, args, context, info) => {
        const { finished } = context;
        const run = (): unknown => resolve(source, args, context, info);
        const key = String(info.path.key);
        if (!finished.has(key)) finished.set(key, await (isChange ? context.change(run) : run()));
        return finished.get(key);
      };
    }
  }
  return schema;
}
