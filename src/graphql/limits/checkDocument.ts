import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLError,
  Kind,
  Lexer,
  OperationTypeNode,
  parse,
  type SelectionSetNode,
  Source,
  TokenKind,
} from "graphql";
import { Refusal } from "../../errors/refusal.js";
import { formatNumber } from "../../errors/wording.js";

const USE_VARIABLES = "Send data in variables, not in the query's text.";
const SPLIT_IT = "Send several smaller requests.";

/** Limits on a query's text. `unit` and `fix` go into the refusal's message. */
const DOCUMENT_LIMITS = {
  characters: { max: 2_000_000, unit: "characters", fix: USE_VARIABLES },
  tokens: { max: 50_000, unit: "tokens", fix: USE_VARIABLES },
  depth: { max: 20, unit: "levels of nesting", fix: SPLIT_IT },
  selections: {
    max: 2000,
    unit: "fields and fragments, counting each use of a fragment",
    fix: SPLIT_IT,
  },
  aliases: { max: 100, unit: "aliases", fix: SPLIT_IT },
  // Introspection has no query cost, and needs no login.
  schemaAliases: { max: 5, unit: "aliases on or inside __schema", fix: "Ask for the schema once." },
  aliasLength: { max: 100, unit: "characters in one alias", fix: "Shorten it." },
  mutations: { max: 20, unit: "mutations", fix: SPLIT_IT },
  // Validation compares the repeats of a field with each other, arguments and all.
  repeats: {
    max: 100,
    unit: "repeats of one field, where one with arguments counts as 10",
    fix: "Select it once.",
  },
} as const;

// In units of query cost. An alias can be a query to the database, and each one in __schema a copy of it.
const WORK = { selection: 20, alias: 1000, schema: 40_000 };

/**
 * Refuses a query whose very text is too much work, before anything validates it. A query that does
 * not parse is let through, for Apollo to report. Gives the work that no field is charged for.
 */
export function checkDocument(query: string): number {
  enforce("characters", query.length);
  const document = parseWithinLimits(query);
  return document ? new Tally(document).countAll() : 0;
}

function enforce(limit: keyof typeof DOCUMENT_LIMITS, amount: number): void {
  const { max, unit, fix } = DOCUMENT_LIMITS[limit];
  if (amount > max) {
    throw Refusal.of(
      "LIMIT_EXCEEDED",
      `A query may have at most ${formatNumber(max)} ${unit}. ${fix}`,
    );
  }
}

function parseWithinLimits(query: string): DocumentNode | undefined {
  try {
    const lexer = new Lexer(new Source(query));
    for (let tokens = 1; lexer.advance().kind !== TokenKind.EOF; tokens++) {
      enforce("tokens", tokens);
    }
    return parse(query, { noLocation: true });
  } catch (error) {
    // The parser runs out of stack on a query that is nested deeply enough.
    if (error instanceof RangeError) enforce("depth", Infinity);
    if (error instanceof GraphQLError) return undefined;
    throw error;
  }
}

/** Walks a document with its fragments spread out, and stops at the first limit that it passes. */
class Tally {
  private readonly fragments: FragmentDefinitionNode[];
  private readonly reached = new Set<FragmentDefinitionNode>();
  private readonly beingSpread = new Set<FragmentDefinitionNode>();
  private readonly repeats = new Map<string, number>();
  private selections = 0;
  private aliases = 0;
  private schemaAliases = 0;
  private readsSchema = false;

  constructor(private readonly document: DocumentNode) {
    this.fragments = document.definitions.filter(
      (definition) => definition.kind === Kind.FRAGMENT_DEFINITION,
    );
  }

  countAll(): number {
    for (const definition of this.document.definitions) {
      if (definition.kind !== Kind.OPERATION_DEFINITION) continue;
      this.repeats.clear();
      this.count(definition.selectionSet, []);
      if (definition.operation !== OperationTypeNode.MUTATION) continue;
      enforce(
        "mutations",
        [...this.repeats.keys()].filter((path) => !path.includes(".") && path !== "__typename")
          .length,
      );
    }
    // Unused fragments are validated too.
    for (const fragment of this.fragments) {
      if (!this.reached.has(fragment)) this.spread(fragment, []);
    }
    const schemas = Number(this.readsSchema) + this.schemaAliases;
    return WORK.selection * this.selections + WORK.alias * this.aliases + WORK.schema * schemas;
  }

  private count({ selections }: SelectionSetNode, path: readonly FieldNode[]): void {
    enforce("depth", path.length + 1);
    for (const selection of selections) {
      enforce("selections", ++this.selections);
      if (selection.kind === Kind.INLINE_FRAGMENT) {
        this.count(selection.selectionSet, path);
      } else if (selection.kind === Kind.FRAGMENT_SPREAD) {
        this.spread(
          this.fragments.findLast(({ name }) => name.value === selection.name.value),
          path,
        );
      } else {
        this.countField(selection, [...path, selection]);
      }
    }
  }

  private countField(field: FieldNode, path: readonly FieldNode[]): void {
    this.readsSchema ||= field.name.value === "__schema";
    if (field.alias) {
      enforce("aliases", ++this.aliases);
      enforce("aliasLength", field.alias.value.length);
      if (path.some(({ name }) => name.value === "__schema")) {
        enforce("schemaAliases", ++this.schemaAliases);
      }
    }
    const place = path.map(({ alias, name }) => (alias ?? name).value).join(".");
    const repeats = (this.repeats.get(place) ?? 0) + (field.arguments?.length ? 10 : 1);
    this.repeats.set(place, repeats);
    enforce("repeats", repeats);
    if (field.selectionSet) this.count(field.selectionSet, path);
  }

  /** An unknown fragment, or one inside itself, is left for validation to report. */
  private spread(fragment: FragmentDefinitionNode | undefined, path: readonly FieldNode[]): void {
    if (!fragment || this.beingSpread.has(fragment)) return;
    this.reached.add(fragment);
    this.beingSpread.add(fragment);
    this.count(fragment.selectionSet, path);
    this.beingSpread.delete(fragment);
  }
}
