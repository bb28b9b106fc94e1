import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import { ClientError, GraphQLClient } from "graphql-request";
import { ApiError, type Problem } from "./ApiError";
import { authorization } from "./token";

const client = new GraphQLClient(new URL("/graphql", location.href).href);

/** Rejects on any GraphQL error, so give a field that may time out a query of its own. */
export async function request<Data, Variables extends object>(
  document: TypedDocumentNode<Data, Variables>,
  variables: Variables,
  { signal, token }: { signal?: AbortSignal; token?: string } = {},
): Promise<Data> {
  try {
    const requestHeaders = authorization(token);
    return await client.request<Data, object>({ document, variables, signal, requestHeaders });
  } catch (error) {
    throw new ApiError(problemsOf(error));
  }
}

function problemsOf(error: unknown): Problem[] {
  const response = error instanceof ClientError ? error.response : undefined;
  const [first] = response?.errors ?? [];
  if (!first && response?.status === 413) {
    return [
      {
        message:
          "A proxy in front of the server refused this as too large. Ask whoever runs it to allow 96 MiB.",
      },
    ];
  }
  if (!first) {
    return [{ message: "The server cannot be reached. Check the connection, and try again." }];
  }
  const { code, problems } = (first.extensions ?? {}) as {
    code?: Problem["code"];
    problems?: Problem[];
  };
  return problems ?? [{ code, message: first.message }];
}
