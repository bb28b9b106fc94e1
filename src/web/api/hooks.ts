import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import {
  useInfiniteQuery,
  type UseInfiniteQueryResult,
  useMutation,
  type UseMutationResult,
  useQuery,
  type UseQueryOptions,
  type UseQueryResult,
} from "@tanstack/react-query";
import { type DocumentNode, getOperationAST } from "graphql";
import type { ProblemFragment } from "../generated/operations";
import { ApiError, orNotFound } from "./ApiError";
import { request } from "./client";
import { IMMUTABLE, MUTABLE, refresh } from "./queryClient";

/** A query as it was sent, from which a link to the playground can be built. */
export interface QuerySource {
  readonly document: DocumentNode;
  readonly variables: object;
}

type ResultWithSource<Data> = UseQueryResult<Data> & { readonly source: QuerySource };

interface OfVersion<Version> {
  readonly scenario: { readonly version: Version | null } | null;
}

interface Page<Item> {
  readonly nodes: Item[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

const nameOf = (document: DocumentNode): unknown => getOperationAST(document)?.name?.value;

/** A query whose answer can change. It is refetched after every mutation. */
export function useApiQuery<Data, Variables extends object>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  options?: Pick<UseQueryOptions<NoInfer<Data>>, "placeholderData" | "refetchInterval">,
): UseQueryResult<Data> {
  return useQuery<Data>({
    ...options,
    queryKey: [MUTABLE, nameOf(document), variables],
    queryFn: ({ signal }) => request(document, variables, { signal }),
  });
}

/** For an answer that never changes, and so is fetched once. `select` picks the part to keep. */
export function immutableQuery<Data, Variables extends object, Part>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  select: (data: Data) => Part,
): UseQueryOptions<Part> {
  return {
    queryKey: [IMMUTABLE, nameOf(document), variables],
    queryFn: async ({ signal }) => select(await request(document, variables, { signal })),
  };
}

/** For `scenario.version.game` of a query's answer. Versions never change. */
export function gameQuery<Game, Variables extends object>(
  document: TypedDocumentNode<OfVersion<{ readonly game: Game | null }>, Variables>,
  variables: NoInfer<Variables>,
): UseQueryOptions<Game> {
  return immutableQuery(document, variables, (data) => orNotFound(data.scenario?.version?.game));
}

export function useGameQuery<Game, Variables extends object>(
  document: TypedDocumentNode<OfVersion<{ readonly game: Game | null }>, Variables>,
  variables: NoInfer<Variables>,
  { enabled = true } = {},
): ResultWithSource<Game> {
  const query = useQuery({ ...gameQuery(document, variables), enabled });
  return { ...query, source: { document, variables } };
}

/** Like `useGameQuery`, for `scenario.version`. */
export function useVersionQuery<Version, Variables extends object>(
  document: TypedDocumentNode<OfVersion<Version>, Variables>,
  variables: NoInfer<Variables>,
): ResultWithSource<Version> {
  const query = useQuery(
    immutableQuery(document, variables, (data) => orNotFound(data.scenario?.version)),
  );
  return { ...query, source: { document, variables } };
}

/** Pages through a connection, and gives the nodes of all the pages fetched so far. */
export function usePaginatedQuery<Data, Variables extends { after?: string | null }, Item>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  pageOf: (data: Data) => Page<Item> | undefined,
): UseInfiniteQueryResult<Item[]> {
  return useInfiniteQuery({
    queryKey: [MUTABLE, nameOf(document), variables],
    queryFn: async ({ pageParam: after, signal }) =>
      orNotFound(pageOf(await request(document, { ...variables, after }, { signal }))),
    initialPageParam: null as string | null,
    getNextPageParam: ({ pageInfo }) => (pageInfo.hasNextPage ? pageInfo.endCursor : null),
    select: ({ pages }) => pages.flatMap((page) => page.nodes),
  });
}

interface MutationPayload {
  readonly userErrors: readonly ProblemFragment[];
}

/** Runs a mutation whose payload is aliased `payload`. A refusal becomes an `ApiError`. */
export function useApiMutation<Payload extends MutationPayload, Variables extends object>(
  document: TypedDocumentNode<{ payload: Payload }, Variables>,
  onSuccess?: (payload: Payload) => void,
): UseMutationResult<Payload, Error, Variables> {
  return useMutation({
    async mutationFn(variables: Variables) {
      const { payload } = await request(document, variables);
      // Refetch after a refusal too: a version conflict means that the screen is out of date.
      await refresh();
      if (payload.userErrors.length > 0) throw new ApiError(payload.userErrors);
      return payload;
    },
    onSuccess: (payload) => onSuccess?.(payload),
  });
}
