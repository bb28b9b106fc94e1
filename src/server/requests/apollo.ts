import { ApolloServer, type ApolloServerPlugin, HeaderMap } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import type { FastifyBaseLogger } from "fastify";
import {
  type DocumentNode,
  GraphQLError,
  Kind,
  OperationTypeNode,
  type SelectionSetNode,
} from "graphql";
import { schema } from "../../graphql/schema.js";
import { loginRequired } from "../../teams/authenticate.js";
import { TOO_LARGE } from "./mainThread.js";
import { causeOf, formatError, isOurFault, MAX_ERRORS } from "./publicErrors.js";
import type { RequestContext } from "./requestContext.js";

export function createApollo(logger: FastifyBaseLogger): ApolloServer<RequestContext> {
  return new ApolloServer<RequestContext>({
    schema,
    logger,
    formatError,
    // The defaults of the next three options would depend on NODE_ENV.
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    csrfPrevention: true,
    // A query sent as a hash would bypass `checkDocument`.
    persistedQueries: false,
    // Locating an error scans the whole query, which is too slow for thousands of errors.
    parseOptions: { noLocation: true },
    // Each coercion error quotes the variable, which may be a whole file.
    executionOptions: { maxCoercionErrors: 1 },
    plugins: [
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      watchRequests(),
    ],
  });
}

/* eslint-disable @typescript-eslint/require-await -- Apollo wants every hook to return a promise */
function watchRequests(): ApolloServerPlugin<RequestContext> {
  return {
    requestDidStart: async ({ contextValue: { state, log } }) => ({
      async didResolveOperation({ document, operation }) {
        state.operation =
          operation && `${operation.operation} ${operation.name?.value.slice(0, 100) ?? ""}`.trim();
        // A large update comes from the main thread, with its subject.
        if (operation?.operation === OperationTypeNode.SUBSCRIPTION && state.finished.size === 0) {
          const message =
            "A subscription needs a WebSocket to this address, in the graphql-ws protocol.";
          throw new GraphQLError(message, {
            extensions: { code: "BAD_REQUEST", http: { status: 400 } },
          });
        }
        if (state.caller || !operation || isIntrospection(operation.selectionSet, document)) return;
        const { message, code, userErrors: problems } = loginRequired();
        const http = { status: 401, headers: new HeaderMap([["www-authenticate", "Bearer"]]) };
        throw new GraphQLError(message, { extensions: { code, problems, http } });
      },

      async didEncounterErrors({ errors }) {
        const fault = errors.map(causeOf).find((error) => error !== TOO_LARGE && isOurFault(error));
        if (fault) log.error({ err: fault }, "a field failed");
      },

      async willSendResponse({ response: { body } }) {
        const errors = (body.kind === "single" && body.singleResult.errors) || [];
        state.errorCodes = errors.map((error) => String(error.extensions?.code));
        if (body.kind === "single" && errors.length > MAX_ERRORS) {
          body.singleResult.errors = errors.slice(0, MAX_ERRORS);
        }
      },
    }),
  };
}
/* eslint-enable @typescript-eslint/require-await */

function isIntrospection({ selections }: SelectionSetNode, document: DocumentNode): boolean {
  return selections.every((selection) => {
    if (selection.kind === Kind.FIELD) return selection.name.value.startsWith("__");
    if (selection.kind === Kind.INLINE_FRAGMENT) {
      return isIntrospection(selection.selectionSet, document);
    }
    return document.definitions.some(
      (definition) =>
        definition.kind === Kind.FRAGMENT_DEFINITION &&
        definition.name.value === selection.name.value &&
        isIntrospection(definition.selectionSet, document),
    );
  });
}
