import { Field, ObjectType } from "type-graphql";
import { Refusal } from "../../errors/refusal.js";
import { quote } from "../../errors/wording.js";
import { decode, encode } from "./ids.js";

export const MAX_RESULT_PAGE_SIZE = 1000;
export const MAX_SCENARIO_PAGE_SIZE = 100;

export interface PageRequest {
  readonly first: number;
  readonly after?: string | null;
}

@ObjectType({ description: "Where a page lies in its list." })
export class PageInfo {
  @Field(() => Boolean, { description: "Whether more follows. Pass endCursor as after to get it." })
  hasNextPage!: boolean;

  @Field(() => Boolean, { description: "Whether this page was asked for after a cursor." })
  hasPreviousPage!: boolean;

  @Field(() => String, {
    nullable: true,
    description: "The first item's cursor; null on an empty page.",
  })
  startCursor!: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The last item's cursor; null on an empty page.",
  })
  endCursor!: string | null;
}

interface PageContents<Node> {
  /** Goes into each cursor, so that one list does not accept another's. */
  readonly kind: string;
  readonly request: PageRequest;
  readonly nodes: readonly Node[];
  readonly hasNextPage: boolean;
  keyOf(node: Node, index: number): number | bigint;
  count(): number | bigint | Promise<number>;
}

/** What a connection type resolves to. Cursors and the count are made only if they are asked for. */
export class Page<Node> {
  readonly nodes: readonly Node[];

  constructor(private readonly contents: PageContents<Node>) {
    this.nodes = contents.nodes;
  }

  get edges(): { node: Node; cursor: string }[] {
    return this.nodes.map((node, index) => ({ node, cursor: this.cursorAt(index) }));
  }

  get pageInfo(): PageInfo {
    const { length } = this.nodes;
    return {
      hasNextPage: this.contents.hasNextPage,
      hasPreviousPage: this.contents.request.after != null,
      startCursor: length > 0 ? this.cursorAt(0) : null,
      endCursor: length > 0 ? this.cursorAt(length - 1) : null,
    };
  }

  get totalCount(): number | bigint | Promise<number> {
    return this.contents.count();
  }

  private cursorAt(index: number): string {
    return encode(this.contents.kind, this.contents.keyOf(this.nodes[index], index));
  }
}

/** Validates `first` and `after`, and returns the number in the cursor, if one was given. */
export function readPageRequest(
  kind: string,
  { first, after }: PageRequest,
  maxSize: number,
  largestKey?: bigint,
): bigint | undefined {
  if (first < 0 || first > maxSize) {
    const message = `first is ${first}. Give 0 to ${maxSize}, and use after for the next page.`;
    throw Refusal.of(first < 0 ? "INVALID_INPUT" : "LIMIT_EXCEEDED", message, ["first"]);
  }
  if (after == null) return undefined;
  const key = decode(kind, after, largestKey);
  if (key !== undefined) return key;
  throw Refusal.of(
    "INVALID_INPUT",
    `${quote(after)} is not a cursor of this list. Use the endCursor of the page before.`,
    ["after"],
  );
}

/** A page of a list whose items can be reached by their rank, from 0 to below `total`. */
export async function rankedPage<Node>(
  kind: string,
  request: PageRequest,
  total: number | bigint,
  slice: (start: bigint, length: number) => Node[] | Promise<Node[]>,
): Promise<Page<Node>> {
  const count = BigInt(total);
  const start = (readPageRequest(kind, request, MAX_RESULT_PAGE_SIZE, count - 1n) ?? -1n) + 1n;
  const length = Math.min(request.first, Number(count - start));
  return new Page({
    kind,
    request,
    nodes: length > 0 ? await slice(start, length) : [],
    hasNextPage: start + BigInt(length) < count,
    keyOf: (_, index) => start + BigInt(index),
    count: () => total,
  });
}
