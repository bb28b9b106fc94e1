import type { GraphQLScalarType } from "graphql";
import { ArgsType, type ClassType, Field, Int, ObjectType } from "type-graphql";
import {
  MAX_RESULT_PAGE_SIZE,
  MAX_SCENARIO_PAGE_SIZE,
  PageInfo,
  type PageRequest,
} from "./page.js";

/** The types `<name>Connection` and `<name>Edge`. Resolve the first to a `Page`. */
export function connectionOf(
  name: string,
  nodeType: ClassType,
  countType: GraphQLScalarType = Int,
): ClassType {
  @ObjectType(`${name}Edge`, { description: `One ${name} of a page, with its place in the list.` })
  class Edge {
    @Field(() => nodeType, { description: "The item." })
    node!: unknown;

    @Field(() => String, { description: "Pass this as after to continue from this item." })
    cursor!: string;
  }

  @ObjectType(`${name}Connection`, { description: `One page of a list of ${name} items.` })
  class Connection {
    @Field(() => [nodeType], { description: "The items of this page." })
    nodes!: unknown[];

    @Field(() => [Edge], { description: "The same items, each with its cursor." })
    edges!: Edge[];

    @Field(() => PageInfo, { description: "How to get the next page." })
    pageInfo!: PageInfo;

    @Field(() => countType, { description: "How many items there are on all pages together." })
    totalCount!: unknown;
  }
  return Connection;
}

function pageArgs(usualSize: number, maxSize: number): ClassType<PageRequest> {
  @ArgsType()
  class PageArgs {
    @Field(() => Int, {
      defaultValue: usualSize,
      description: `How many to return, at most ${maxSize}.`,
    })
    first!: number;

    @Field(() => String, { nullable: true, description: "The endCursor of the page before." })
    after?: string | null;
  }
  return PageArgs;
}

export const ResultPageArgs = pageArgs(100, MAX_RESULT_PAGE_SIZE);
export const ScenarioPageArgs = pageArgs(20, MAX_SCENARIO_PAGE_SIZE);
