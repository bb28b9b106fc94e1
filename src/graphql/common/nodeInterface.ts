import { Field, ID, InterfaceType } from "type-graphql";

@InterfaceType("Node", {
  description: "Anything that the node query can fetch by its id.",
  resolveType: (node: { typeName: string }) => node.typeName,
})
export abstract class NodeInterface {
  @Field(() => ID, { description: "Unique among all types. Do not read anything into it." })
  id!: string;
}
